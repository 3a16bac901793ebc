package dev.strobe.engine.syntax;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the valid name that a misspelt one was meant to be. */
public final class Spelling {
  /** The names of the letters from α to ω, in the order of Unicode, which has two sigmas. */
  static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho"
                  + " sigma sigma tau upsilon phi chi psi omega")
              .split(" "));

  private static final int LONGEST = 48;

  private static final int MOST_LISTED = 30;

  private Spelling() {}

  /** The first few names, for a message. */
  public static String listed(Collection<String> names) {
    String some = String.join(", ", names.stream().limit(MOST_LISTED).toList());
    return names.size() > MOST_LISTED ? some + " and more" : some;
  }

  /** " Did you mean x?", or nothing when no name is near. */
  public static String suggestion(String name, Collection<String> valid) {
    String nearest = nearest(name, valid);
    return nearest == null ? "" : " Did you mean " + nearest + "?";
  }

  /** The first of the closest names, unless more than about a third of the letters differ. */
  public static @Nullable String nearest(String name, Collection<String> valid) {
    String wanted = plain(name);
    String best = null;
    int least = wanted.length() == 1 ? 2 : Math.max(2, (wanted.length() + 4) / 3);
    for (String candidate : valid) {
      String other = plain(candidate);
      boolean begins = wanted.length() > 2 && other.startsWith(wanted);
      int distance = begins ? Math.min(1, other.length() - wanted.length()) : least;
      if (!begins && Math.abs(wanted.length() - other.length()) < least) {
        distance = distance(wanted, other);
      }
      if (distance < least && distance < Math.max(wanted.length(), other.length())) {
        least = distance;
        best = candidate;
      }
    }
    return best;
  }

  /** In lower case, without underscores, and with Greek letters and subscripts spelt out. */
  private static String plain(String name) {
    String start = name.substring(0, Math.min(name.length(), LONGEST));
    String lower = Normalizer.normalize(start, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < lower.length(); i++) {
      char letter = lower.charAt(i);
      if (letter >= 'α' && letter <= 'ω') {
        plain.append(GREEK.get(letter - 'α'));
      } else if (letter != '_') {
        plain.append(letter);
      }
    }
    return plain.toString();
  }

  /** The Damerau-Levenshtein distance, in its optimal string alignment form. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
