// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.luke;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import javax.swing.JCheckBox;
import javax.swing.JPanel;
import org.apache.lucene.luke.app.desktop.util.MessageUtils;
import org.junit.Test;

public class TestExpunging {
  @Test
  public void onlyThatCheckBoxIsSwitchedOff() {
    Expunging.switchOff();
    JCheckBox expunge =
        new JCheckBox(MessageUtils.getLocalizedMessage("optimize.checkbox.expunge"));
    JCheckBox other = new JCheckBox("Read-only");
    JPanel panel = new JPanel();
    panel.add(expunge);
    panel.add(other);
    assertFalse(expunge.isEnabled());
    assertEquals(Expunging.EXPLANATION, expunge.getText());
    assertTrue(other.isEnabled());
  }
}
