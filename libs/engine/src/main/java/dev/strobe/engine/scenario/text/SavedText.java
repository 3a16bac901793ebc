package dev.strobe.engine.scenario.text;

import com.glaforge.i18n.io.SmartEncodingInputStream;
import dev.strobe.engine.scenario.ScenarioLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes a text file as editors and spreadsheets save it: in UTF-8, UTF-16 or Windows-1252. */
public final class SavedText {
  /** Room for the longest scenario in UTF-16. */
  public static final int MOST_BYTES = 2 * ScenarioLimits.DOCUMENT_BYTES + 4;

  /** The library leaves the last bytes of its buffer unexamined. */
  private static final int MARGIN = 8;

  private SavedText() {}

  /** Reads no further than it takes to see that a file is too large. */
  public static byte[] bytes(InputStream in) throws IOException {
    return in.readNBytes(MOST_BYTES + 1);
  }

  /** Null if the bytes are no text; {@code faults} then hears the reason. */
  public static @Nullable String decode(byte[] saved, String what, Consumer<String> faults) {
    if (saved.length > MOST_BYTES) {
      faults.accept(Document.tooLarge(what));
      return null;
    }
    String text = decode(saved);
    if (text.indexOf(0) >= 0 || Stream.of("PK\3\4", "%PDF", "{\\rtf").anyMatch(text::startsWith)) {
      faults.accept(what + " is not plain text in a usual encoding. Save it as text in UTF-8.");
      return null;
    }
    return text;
  }

  private static String decode(byte[] saved) {
    InputStream bytes = new ByteArrayInputStream(saved);
    Charset western = Charset.forName("windows-1252");
    try (Reader reader =
        new SmartEncodingInputStream(bytes, saved.length + MARGIN, western).getReader()) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
