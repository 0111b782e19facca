// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.luke;

import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Toolkit;
import java.awt.event.ContainerEvent;
import javax.swing.JCheckBox;
import org.apache.lucene.luke.app.desktop.util.MessageUtils;

/**
 * Switches off the one action of the bundled Luke that this Lucene cannot do. Luke calls {@code
 * IndexWriter.forceMergeDeletes} as a method without a result, which it no longer is.
 */
final class Expunging {
  static final String EXPLANATION = "Expunge is unavailable; optimizing to 1 segment does it too.";

  private Expunging() {}

  /** Luke fills its dialogs when they are opened, so this waits for the check box to be added. */
  static void switchOff() {
    Toolkit.getDefaultToolkit()
        .addAWTEventListener(
            event -> {
              if (event instanceof ContainerEvent added
                  && added.getID() == ContainerEvent.COMPONENT_ADDED) {
                switchOff(added.getChild());
              }
            },
            AWTEvent.CONTAINER_EVENT_MASK);
  }

  private static void switchOff(Component component) {
    if (component instanceof JCheckBox box
        && MessageUtils.getLocalizedMessage("optimize.checkbox.expunge").equals(box.getText())) {
      box.setSelected(false);
      box.setEnabled(false);
      box.setText(EXPLANATION);
    }
  }
}
