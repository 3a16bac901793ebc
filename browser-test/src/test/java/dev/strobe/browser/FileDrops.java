package dev.strobe.browser;

import com.microsoft.playwright.Page;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** What a user hands to the page from other programs: files, and copied cells. */
final class FileDrops {
  private FileDrops() {}

  /** Drops a file on the editor's first line. */
  static void drop(Page page, String name, byte[] content) {
    String dropping =
        """
        (line, [name, encoded]) => {
          const dataTransfer = new DataTransfer();
          const bytes = Uint8Array.from(atob(encoded), character => character.charCodeAt(0));
          dataTransfer.items.add(new File([bytes], name));
          const {x: clientX, y: clientY} = line.getBoundingClientRect();
          const event = {dataTransfer, clientX, clientY, bubbles: true, cancelable: true};
          line.dispatchEvent(new DragEvent('drop', event));
        }""";
    page.locator(".CodeMirror-line")
        .first()
        .evaluate(dropping, List.of(name, Base64.getEncoder().encodeToString(content)));
  }

  static void paste(Page page, String text) {
    page.context().grantPermissions(List.of("clipboard-write"));
    page.evaluate("text => navigator.clipboard.writeText(text)", text);
    page.keyboard().press("ControlOrMeta+V");
  }

  /** A workbook of sheets that are given as CSV, in the order of their names. */
  static byte[] workbook(Map<String, String> sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Strobe", null)) {
      for (String name : sheets.keySet().stream().sorted().toList()) {
        Worksheet sheet = book.newWorksheet(name);
        List<String> rows = sheets.getOrDefault(name, "").lines().toList();
        for (int row = 0; row < rows.size(); row++) {
          String[] cells = rows.get(row).split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    return bytes.toByteArray();
  }
}
