// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.br.BrazilianAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.ckb.SoraniAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.ga.IrishAnalyzer;
import org.apache.lucene.analysis.gl.GalicianAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.ne.NepaliAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.th.ThaiAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;

/** The analyzers of lucene-analysis-common that are made for a language. */
final class Languages {
  static final SortedMap<String, Supplier<Analyzer>> ALL = new TreeMap<>();

  static {
    ALL.put("arabic", ArabicAnalyzer::new);
    ALL.put("armenian", ArmenianAnalyzer::new);
    ALL.put("basque", BasqueAnalyzer::new);
    ALL.put("bengali", BengaliAnalyzer::new);
    ALL.put("brazilian", BrazilianAnalyzer::new);
    ALL.put("bulgarian", BulgarianAnalyzer::new);
    ALL.put("catalan", CatalanAnalyzer::new);
    ALL.put("cjk", CJKAnalyzer::new);
    ALL.put("czech", CzechAnalyzer::new);
    ALL.put("danish", DanishAnalyzer::new);
    ALL.put("dutch", DutchAnalyzer::new);
    ALL.put("english", EnglishAnalyzer::new);
    ALL.put("estonian", EstonianAnalyzer::new);
    ALL.put("finnish", FinnishAnalyzer::new);
    ALL.put("french", FrenchAnalyzer::new);
    ALL.put("galician", GalicianAnalyzer::new);
    ALL.put("german", GermanAnalyzer::new);
    ALL.put("greek", GreekAnalyzer::new);
    ALL.put("hindi", HindiAnalyzer::new);
    ALL.put("hungarian", HungarianAnalyzer::new);
    ALL.put("indonesian", IndonesianAnalyzer::new);
    ALL.put("irish", IrishAnalyzer::new);
    ALL.put("italian", ItalianAnalyzer::new);
    ALL.put("latvian", LatvianAnalyzer::new);
    ALL.put("lithuanian", LithuanianAnalyzer::new);
    ALL.put("nepali", NepaliAnalyzer::new);
    ALL.put("norwegian", NorwegianAnalyzer::new);
    ALL.put("persian", PersianAnalyzer::new);
    ALL.put("portuguese", PortugueseAnalyzer::new);
    ALL.put("romanian", RomanianAnalyzer::new);
    ALL.put("russian", RussianAnalyzer::new);
    ALL.put("serbian", SerbianAnalyzer::new);
    ALL.put("sorani", SoraniAnalyzer::new);
    ALL.put("spanish", SpanishAnalyzer::new);
    ALL.put("swedish", SwedishAnalyzer::new);
    ALL.put("tamil", TamilAnalyzer::new);
    ALL.put("telugu", TeluguAnalyzer::new);
    ALL.put("thai", ThaiAnalyzer::new);
    ALL.put("turkish", TurkishAnalyzer::new);
  }

  private Languages() {}
}
