package dev.strobe.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class TrajectoryOverviewTest {
  @Test
  void aShortRunIsKeptRowByRow() {
    TrajectoryOverview overview = new TrajectoryOverview(4);
    overview.add("4,0.5,,1e-3,2");
    overview.add("4,1,after:late spray,,Infinity");
    assertThat(overview.toJson())
        .isEqualTo(
            """
            {"point":4,"rows":2,"end":[{"t":0.5,"event":"","state":[0.001,2.0]},\
            {"t":1.0,"event":"after:late spray","state":[null,null]}],"envelope":[]}""");
  }

  @Test
  void oneOutbreakInAMillionRowsStaysInTheEnvelope() throws IOException {
    TrajectoryOverview overview = new TrajectoryOverview(0);
    for (int t = 0; t < 1_000_000; t++) {
      overview.add("0," + t + ",," + (t == 123_457 ? 99 : t % 2));
    }
    JsonNode json = new ObjectMapper().readTree(overview.toJson());
    assertThat(json.get("end")).hasSize(60_000);
    assertThat(json.at("/end/59999/t").asInt()).isEqualTo(999_999);
    assertThat(json.get("envelope")).hasSizeBetween(512, 1024);
    int next = 0;
    for (JsonNode span : json.get("envelope")) {
      assertThat(span.get("from").asInt()).isEqualTo(next);
      boolean outbreak = next <= 123_457 && 123_457 <= span.get("to").asInt();
      assertThat(span.at("/min/0").asInt()).isZero();
      assertThat(span.at("/max/0").asInt()).isEqualTo(outbreak ? 99 : 1);
      next = span.get("to").asInt() + 1;
    }
    assertThat(next).isEqualTo(1_000_000);
  }
}
