<?xml version="1.0" encoding="UTF-8"?>
<!-- Without this, Sux4J logs every step of a build among the results. -->
<configuration>
  <root level="OFF"/>
</configuration>
