package dev.strobe.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsTableTest {
  private final ResultsTable table = new ResultsTable();

  private List<String> rows(String... singleQuoted) throws IOException {
    String results = String.join("\n", singleQuoted).replace('\'', '"');
    JsonFactory json = new JsonFactory();
    StringWriter csv = new StringWriter();
    table.scan(json.createParser(results));
    table.writeHeader(csv);
    table.writeRows(json.createParser(results), csv);
    return csv.toString().lines().toList();
  }

  @Test
  void everyRowHasTheColumnsOfAllPoints() throws IOException {
    assertThat(
            rows(
                "{'point':0,'parameters':{'q':0.1},'status':'failed','error':'blew up, at t = 1'}",
                "{'point':1,'parameters':{'q':0.2},'status':'ok','a':{'m':null,'extinct':[],'span':null}}",
                "{'point':2,'parameters':{'q':0.3},'status':'ok','a':{'m':[{'re':-1.5E-300},{'re':null}],'extinct':['x','y'],'stable':true}}"))
        .containsExactly(
            "point,parameters.q,status,error,a.m.0.re,a.m.1.re,a.extinct,a.span,a.stable",
            "0,0.1,failed,\"blew up, at t = 1\",,,,,",
            "1,0.2,ok,,,,,,",
            "2,0.3,ok,,-1.5E-300,,x y,,TRUE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "=1+1|'=1+1",
        "-x|'-x",
        "@SUM(A1)|'@SUM(A1)",
        "\\t+1|` '+1`",
        "a;=1|\"a;'=1\"",
        "a\\nb|a b",
        "a \\\"b\\\"|\"a \"\"b\"\"\""
      })
  void textIsOneCellAndNoFormula(String json, String cell) throws IOException {
    assertThat(rows("{'point':0,'error':'" + json + "'}"))
        .containsExactly("point,status,error", "0,," + cell);
  }

  @Test
  void whatOnlyPicturesNeedIsLeftOut() throws IOException {
    assertThat(
            rows(
                "{'point':0,'branch':{'orbit':[{'value':1}],'points':[{'value':2}]},'stability':{'criteria':{'c':{'counterexample':'a: b'}}}}"))
        .containsExactly("point,status,error,branch.points.0.value", "0,,,2");
  }

  @Test
  void aFitKeepsItsEstimatesWhateverItsGroupsAreCalled() throws IOException {
    String fit =
        "{'best':{'band':1},'draws':{'r':[1]},'profiles':{'r':{'value':[1]}},'band':{'t':[0]},"
            + "'groups':{'0.5 l.curve':{'best':{'curve':2},'intervals':{'curve':[null,3]},"
            + "'curve':{'t':[0]},'band':{'t':[0]},'residuals':{'x':{'t':[0]}}}}}";
    String group = "fit.groups.0.5 l.curve.";
    assertThat(rows("{'point':0,'fit':" + fit + "}"))
        .containsExactly(
            "point,status,error,fit.best.band,%1$sbest.curve,%1$sintervals.curve.0,%1$sintervals.curve.1"
                .formatted(group),
            "0,,,1,2,,3");
  }

  @Test
  void theSamplesComeLast() throws IOException {
    assertThat(rows("{'point':0,'attractor':{'samples':{'x':[1,2]}},'range':{'x':{'max':3}}}"))
        .containsExactly(
            "point,status,error,range.x.max,attractor.samples.x.0,attractor.samples.x.1",
            "0,,,3,1,2");
  }

  @Test
  void theColumnsStopAtTheirLimit() throws IOException {
    assertThat(rows("{'point':0,'a':[" + "1,".repeat(20_000) + "1]}"))
        .allSatisfy(
            row ->
                assertThat(row.split(",", -1)).hasSizeBetween(16_000, ResultsTable.COLUMN_LIMIT));
    assertThat(table.isCut()).isTrue();
  }
}
