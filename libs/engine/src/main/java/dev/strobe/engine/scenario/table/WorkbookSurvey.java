package dev.strobe.engine.scenario.table;

import dev.strobe.engine.expression.Interruption;
import dev.strobe.engine.scenario.ScenarioLimits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks through a workbook before the library reads it. That sets no limits: it unpacks whatever it
 * is given, and makes room for any column and any shared text that a cell refers to.
 */
final class WorkbookSurvey {
  /** The last column of a sheet is XFD. */
  private static final int COLUMN_LETTERS = 3;

  private long room = ScenarioLimits.WORKBOOK_BYTES;
  private long texts;
  private long lastTextUsed = -1;
  private boolean styles;
  private boolean uncalculated;

  /** Throws if the workbook is damaged. */
  WorkbookSurvey(byte[] saved) throws IOException {
    XMLInputFactory xml = XMLInputFactory.newFactory();
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (ZipFile zip = ZipFile.builder().setByteArray(saved).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (BoundedInputStream part =
            BoundedInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setMaxCount(room + 1)
                .get()) {
          survey(xml, CloseShieldInputStream.wrap(part));
          part.transferTo(OutputStream.nullOutputStream());
          room -= part.getCount();
        }
        if (isTooLarge()) {
          return;
        }
      }
    }
    if (lastTextUsed >= texts) {
      throw new IOException("A cell refers to a text that is not there.");
    }
  }

  boolean isTooLarge() {
    return room < 0;
  }

  boolean hasStyles() {
    return styles;
  }

  /** Whether a program wrote formulas without their values. To the library they look empty. */
  boolean hasUncalculatedFormulas() {
    return uncalculated;
  }

  private void survey(XMLInputFactory xml, InputStream part) throws IOException {
    try {
      XMLStreamReader reader = xml.createXMLStreamReader(part);
      String type = null;
      boolean formula = false;
      while (reader.hasNext()) {
        if (reader.next() != XMLStreamConstants.START_ELEMENT) {
          continue;
        }
        switch (reader.getLocalName()) {
          case "styleSheet" -> styles = true;
          case "si" -> texts++;
          case "row" -> Interruption.check();
          case "c" -> {
            checkColumn(reader.getAttributeValue(null, "r"));
            type = reader.getAttributeValue(null, "t");
            formula = false;
          }
          case "f" -> formula = true;
          case "v" -> {
            if ("s".equals(type)) {
              lastTextUsed = Math.max(lastTextUsed, Long.parseLong("0" + value(reader)));
            } else if (formula && !"str".equals(type)) {
              uncalculated |= value(reader).isEmpty();
            }
          }
          default -> {}
        }
      }
    } catch (XMLStreamException notXml) {
      // A picture, or a damaged part, in which the library gets no further either.
    }
  }

  private static String value(XMLStreamReader reader) throws IOException {
    try {
      return reader.getElementText();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static void checkColumn(@Nullable String address) throws IOException {
    if (address != null && address.chars().filter(Character::isLetter).count() > COLUMN_LETTERS) {
      throw new IOException("A cell lies beyond the last column.");
    }
  }
}
