package dev.strobe.engine.analysis.stability;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.result.ComplexValue;
import dev.strobe.engine.result.OmittedIfNull;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The motion without pests and its stability, or why it was not found. */
@JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION, defaultImpl = PestFreeResult.Found.class)
@JsonSubTypes({
  @JsonSubTypes.Type(PestFreeResult.Found.class),
  @JsonSubTypes.Type(PestFreeResult.NotFound.class)
})
public sealed interface PestFreeResult {
  /** Whether a small outbreak dies out; null if that is not decided. */
  @Nullable Boolean stable();

  /**
   * The motion without pests.
   *
   * @param span its length in periods, if it is a periodic orbit
   * @param invasion each pest's log growth when rare
   * @param errors those of {@code invasion}, unless it is that of a closed orbit and right to six
   *     digits
   */
  record Found(
      Map<String, Double> state,
      @Nullable Integer span,
      @Nullable List<ComplexValue> multipliers,
      @Override @Nullable Boolean stable,
      Map<String, Double> invasion,
      @OmittedIfNull @Nullable Map<String, Double> errors,
      List<SecondOpinion> checked)
      implements PestFreeResult {}

  /** The reason why there is none. */
  record NotFound(String error, @Override @Nullable Boolean stable) implements PestFreeResult {}
}
