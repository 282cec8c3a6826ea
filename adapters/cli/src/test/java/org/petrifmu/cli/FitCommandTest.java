package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.lifetime.LifeFamily;

class FitCommandTest {
    @TempDir
    Path folder;

    private Run fit(String rows, String options) throws IOException {
        return fit(Files.writeString(folder.resolve("data.csv"), rows.replace('/', '\n')), options);
    }

    private static Run fit(Path file, String options) {
        return Run.of(Stream.concat(Stream.of("fit", file), Stream.of(options.split(" ")))
                .toArray());
    }

    private static JsonNode json(Run run) throws IOException {
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.json();
    }

    @Test
    void theHelpNamesEveryDistribution() {
        assertThat(Run.of("fit", "--help").out().split("\\W+", -1)).containsAll(LifeFamily.labels());
    }

    /** An exponential's mean is the total time over the failures. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10/20/60                                         | --json                  | 30
            time,time_end,state,count/10,,failed,2/40,,suspended,1 | --json            | 30
            Mileage (km);Status;Qty/10,5;F;2/39;S;1          | --json                  | 30
            10,F/20,f/30,Censored                            | --json                  | 30
            id,hours,event/7,10,1/8,20,1/9,30,0              | --json                  | 30
            age,censored/10,false/20,false/30,TRUE           | --json                  | 30
            time,status/10,0/20,0/30,1                       | --json --failed 0       | 30
            time,mode/10,seal/20,seal/30,shaft               | --json --column state=mode --failed seal | 30
            time,failed,suspended/10,2,0/20,,2               | --json                  | 30
            a,b/1,10/2,50                                    | --json --column time=2  | 30
            time,failures/10,1/20,1/30,0                     | --json --column state=2 --failed 1 | 30
            time,failures/10,1/50,1/70,0                     | --json --column failures=2 | 30
            number,time/1,10/2,20/3,60                       | --json --column count=none | 30
            time,end,state/10,,F/0,40,S                      | --json --column time_end=2 | 30
            time,end,state/10,,F/20,40,S                     | --json --column time_end=none | 30
            time,failures,survivors/10,1,2/20,1,0            | --json --column suspensions=3 | 25
            time,failures,at risk/10,1,9/50,1,8              | --json --column state=none | 30
            time,time_end,state,count/10,,F,1/0,20,S,2       | --json                  | 30
            """)
    void readsDataAsPeopleKeepThem(String rows, String options, double mean) throws IOException {
        JsonNode result = json(fit(rows, options + " --distribution exponential"));
        assertThat(result.at("/fits/0/parameters/mean/value").asDouble()).isCloseTo(mean, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time/10/-3/20                  | --at 1 | data.csv:3: column 'time': is '-3'; a time cannot be negative
            time/10/soon/20                | --at 1 | data.csv:3: column 'time': is 'soon'; expected a number
            time/soon/10/20                | --at 1 | data.csv:2:
            1O/10/20/30                    | --at 1 | data.csv:1:
            time,status/10,1/20,0          | --at 1 | --failed 1 or --failed 0
            time,x/10,1/20,0               | --at 1 | --failed 1 or --failed 0
            time,state/10,F/20,maybe       | --at 1 | data.csv:3: column 'state': is 'maybe'
            time,time_end,state/10,5,F     | --at 1 | cannot end before its start
            time,time_end/1,5/7,           | --at 1 | an exact failure or a suspension
            time,count/10,1.5              | --at 1 | expected a whole number
            age,mileage/1,100/2,300        | --at 1 | --column time=NAME
            time,state/10,S/20,S           | --at 1 | no distribution has a fit: there are no failures
            time,end,state,count/0,10,F,3/20,,S,7        | --at 1 | --column time_end=2; if not
            time,failures,at risk/10,2,100/20,3,98       | --at 1 | units that did not fail
            failure time,suspension time/10,30/20,40     | --at 1 | units that did not fail
            time,failures,survivors/10,2,98/20,3,95      | --at 1 | the same units again
            time,failures/10,1/20,1/30,0                 | --at 1 | --column state=2 with --failed 1
            number,time/1,10/2,20/3,60                   | --at 1 | count units or number them
            10/20 | --at 60,000                      | '000' is no age
            10/20 | --distribution weibul            | did you mean 'weibull'
            10/20 | --fix shape=-1                   | 'shape' must be above 0
            10/20 | --fleet 100                      | --yearly-mileage DISTRIBUTION
            10/20 | --fleet 21.000 --ages 1 --yearly-mileage exponential(9) | without groups of thousands
            10/20 | --ages 1=4.000,2=6.000 --yearly-mileage exponential(9)  | without groups of thousands
            10/20 | --fleet 1 --ages 1 --yearly-mileage exponential(9)      | the data hold 2
            10/20 | --fleet 99 --ages 1 --yearly-mileage exponential(0.01)  | too few of the fleet's units
            """)
    void refusesWithThePlaceAndTheFix(String rows, String options, String message) throws IOException {
        Run run = fit(rows, options);
        assertThat(run.err()).contains(message);
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,state,count,entry/10,F,1,5/20,S,3,8 | not used: 'entry'
            km/850/12.500/22.500                     | '22.500' is read with three decimals
            """)
    void warnsOfWhatMayBeMisread(String rows, String warning) throws IOException {
        assertThat(fit(rows, "--distribution exponential").err()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            State F or S,Time to F or S/F,10/S,20 | --json                                      | null
            age_min,age_max/1,2/2,3               | --json --column time=1 --column time_end=2  | null
            age_min/1/2                           | --json                                      | min
            """)
    void takesNoOtherWordForAUnit(String rows, String options, String unit) throws IOException {
        assertThat(json(fit(rows, options + " --distribution exponential"))
                        .get("unit")
                        .asText())
                .isEqualTo(unit);
    }

    @Test
    void aNormalsB10LifeIsNotNegative() throws IOException {
        JsonNode b10 = json(fit("1/2/3/40", "--json --distribution normal")).at("/fits/0/b10");
        assertThat(b10.get("value").asDouble()).isZero();
        assertThat(b10.get("low").asDouble()).isZero();
        assertThat(b10.get("high").asDouble()).isPositive();
    }

    @Test
    void anEndThatDoesNotExistIsOpen() throws IOException {
        String rows = "time,time_end,state,count/0,1,F,5/1,,S,5/0,2,F,6/2,,S,4";
        JsonNode shape = json(fit(rows, "--json --distribution weibull")).at("/fits/0/parameters/shape");
        assertThat(shape.get("value").asDouble())
                .isCloseTo(Math.log(Math.log(0.4) / Math.log(0.5)) / Math.log(2), within(1e-7));
        assertThat(shape.get("low").isNull()).isTrue();
        assertThat(fit(rows, "--distribution weibull").out())
                .contains("open to ")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void theReportHasItsChartsAndTheFamiliesWithoutAFit() throws IOException {
        Path page = folder.resolve("fit.html");
        assertThat(fit("time [<b>]/12/31/35/48/60/75/99", "--report " + page).exitCode())
                .isZero();
        assertThat(Files.readString(page))
                .contains("Probability plot", "95 % bounds", "Kaplan-Meier", "Density", "Hazard", "bathtub has no fit")
                .doesNotContain("NaN", "Infinity", "in <b>", "A small p");
    }

    @Test
    void aReportCopesWithClustersInWhichAllFailed() throws IOException {
        String rows = "time,time_end,count/0,1,1/1,2,7/2,3,1/3,4,1";
        assertThat(fit(rows, "--distribution weibull --report " + folder.resolve("fit.html"))
                        .exitCode())
                .isZero();
    }

    @Test
    void readsAWorkbookAndNamesItsRows() throws IOException {
        String head =
                "<row r='2'><c r='B2' t='inlineStr'><is><t>time</t></is></c></row><row r='3'><c r='B3'><v>1.125</v></c></row>";
        Run good = fit(
                workbook(head + "<row r='5'><c r='B5'><f>1+1</f><v>2.875</v></c></row>"),
                "--json --distribution exponential");
        assertThat(json(good).at("/fits/0/parameters/mean/value").asDouble()).isCloseTo(2, within(1e-9));
        String typed = head + "<row r='4'><c r='B4' t='inlineStr'><is><t>%s</t></is></c></row>";
        assertThat(fit(workbook(typed.formatted("2,5")), "--distribution exponential")
                        .out())
                .contains("mean=1.8125");
        assertThat(fit(workbook(typed.formatted("2,500")), "--json").err()).contains("--decimal point");
        assertThat(fit(workbook(head + "<row r='7'><c r='B7'><v>-1</v></c></row>"), "--json")
                        .err())
                .contains("data.xlsx:7:");
        assertThat(fit(workbook(head + "<row r='4'><c r='B4' s='1'><v>45000</v></c></row>"), "--json")
                        .err())
                .contains("a date");
        assertThat(fit(workbook(head + "<row r='4'><c r='B4' s='2'><v>2</v></c></row>"), "--json")
                        .err())
                .as("48 hours, stored as two days")
                .contains("clock time");
        assertThat(fit(workbook(head + "<row r='4'><c r='B4' t='e'><v>#N/A</v></c></row>"), "--json")
                        .err())
                .contains("#N/A");
        assertThat(fit(Files.writeString(folder.resolve("data.xlsx"), "1\n2\n"), "--json")
                        .err())
                .contains("not a readable xlsx");
    }

    private Path workbook(String rows) throws IOException {
        String relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relation
                        + "'><sheets><sheet name='A' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/sheet.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        Path file = folder.resolve("data.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }
}
