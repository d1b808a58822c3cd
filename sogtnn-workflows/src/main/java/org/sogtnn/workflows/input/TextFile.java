package org.sogtnn.workflows.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.workflows.internal.Faults;

/** Decodes a text file, whatever system wrote it. */
final class TextFile {
  /** A file is read whole, so its size is limited. Even a long trajectory fits in this. */
  private static final int MOST_BYTES = 64 << 20;

  /** Japanese and Chinese code pages, in which a character's second byte may be a backslash's. */
  private static final List<String> DOUBLE_BYTE = List.of("windows-31j", "GB18030", "Big5");

  private TextFile() {}

  /** Returns the texts that a file may hold, the likeliest first. Most files have only one. */
  static List<String> read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          "This is a folder. Name a file in it, or use --resume for a saved run.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException("The file is larger than the limit of 64 MB.");
      }
      return readings(bytes);
    } catch (IOException e) {
      throw new InputException("The file cannot be read: " + Faults.reason(e) + ".", e);
    }
  }

  /**
   * Decodes Unicode, or else Windows-1252. Only comments hold characters beyond ASCII, so a wrong
   * guess at the code page changes no number.
   */
  static String decode(byte[] bytes) {
    return tidy(
        strictly(bytes, charset(bytes))
            .orElseGet(() -> new String(bytes, Charset.forName("windows-1252"))));
  }

  /**
   * Returns the decodings to try. The wrong code page can turn half of a double-byte character into
   * a backslash, which would escape a closing quote. Decodings with fewer backslashes therefore
   * come first.
   */
  private static List<String> readings(byte[] bytes) {
    String plain = decode(bytes);
    if (strictly(bytes, charset(bytes)).isPresent()) {
      return List.of(plain);
    }
    Stream<String> others =
        DOUBLE_BYTE.stream()
            .filter(Charset::isSupported)
            .flatMap(name -> strictly(bytes, Charset.forName(name)).stream())
            .filter(text -> backslashes(text) < backslashes(plain))
            .map(TextFile::tidy);
    return Stream.concat(others, Stream.of(plain)).toList();
  }

  private static long backslashes(String text) {
    return text.chars().filter(character -> character == '\\').count();
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Drops byte-order marks and DOS's end mark, and makes typeset spaces and minus signs plain. */
  private static String tidy(String text) {
    if (text.indexOf(0) >= 0) {
      throw new InputException("The file is not text.");
    }
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace('\u00A0', ' ')
        .replace('\u2212', '-');
  }

  /**
   * XYZ and JSON both begin with an ASCII character, so UTF-16 and UTF-32 can be recognised by
   * their byte-order mark or by the zero bytes of that character.
   */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }
}
