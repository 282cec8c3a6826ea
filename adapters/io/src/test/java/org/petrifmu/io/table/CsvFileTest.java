package org.petrifmu.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.io.text.DecimalMark;

class CsvFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time [s],speed [km/h]\n0,1.5\n1200,-2\n",
                "time [s];speed [km/h]\n0;1,5\n1200;-2",
                "time (s)\tspeed (km/h)\n0\t1,5\n1200\t-2\n",
                "sep=;\ntime/s;speed in km/h\n0;1.5\n1.2E+03;\u22122\n",
                "TIME [S],SPEED [KM/H]\n0,1.5\n1200,-2\n",
                "Cycle 7, as driven\n\ntime,speed\ns,km/h\n0,1.5\n\n,\n1200,-2\n",
                "Cycle 7;;\ntime;speed;\n[s];[km/h];\n0;1,5;\n1.200,0;-2;\n",
                "\"time [s]\" , \"speed [km/h]\"\n \"0\" , \"1,5\" \n1200 , -2\n",
                "# logged\n# time [s],speed [km/h]\n0,1.5\n# pause\n1200,-2\n",
                "s,km/h\ntime,speed\n0,1.5\n1200,-2\n",
                "Cycle 7\n[s];[km/h]\ntime;speed\n0;1,5\n1200;-2\n",
                "time,speed\n# s,km/h\n# cold start\n0,1.5\n1200,-2\n",
                "# time,speed\n# s,km/h\n0,1.5\n1200,-2\n",
                "# time,speed\ns,km/h\n0,1.5\n1200,-2\n",
                "Cycle 7\n# time [s],speed [km/h]\n0,1.5\n#600,9\n1200,-2\n",
                "time [s]  speed [km/h]\n     0   1.5\n  1200   -2\n"
            })
    void everyFormGivesTheSameTable(String text) {
        CsvFile csv = CsvFile.parse("a.csv", text, null);
        assertThat(csv.headings()).extracting(Heading::unit).containsExactly("s", "km/h");
        assertThat(csv.columnsNamed("time")).containsExactly(0);
        assertThat(csv.columnsNamed("speed")).containsExactly(1);
        assertThat(numbers(csv)).containsExactly(0.0, 1.5, 1200.0, -2.0);
    }

    @Test
    void aCommaAtTheEndOfEachRowIsHarmlessWhereItCannotBeADecimalOne() {
        assertThat(numbers(CsvFile.parse("a", "t,u,v\n0,1,2,\n1,1.5,2,", null)))
                .containsExactly(0.0, 1.0, 2.0, 1.0, 1.5, 2.0);
        assertThat(numbers(CsvFile.parse("a", "t,u,v,\n0,1,2,", null))).containsExactly(0.0, 1.0, 2.0);
        assertThat(numbers(CsvFile.parse("a", "t,u,v\n0,1,2,", DecimalMark.POINT)))
                .containsExactly(0.0, 1.0, 2.0);
        assertThat(numbers(CsvFile.parse("a", "t,v\n0,1,\n1,2,", null))).containsExactly(0.0, 1.0, 1.0, 2.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t;v~0;1~1.200;2          | a.csv:3: '1.200' may have three decimals
            t,v~0,1~"1,200",2        | a.csv:3: '1,200' may have three decimals
            t;v~0;0,5~1.200;2        | a.csv:3: '1.200' may have three decimals
            t;v~0;0,5~~1.5;2         | a.csv:4: has a decimal point in '1.5' on line 4 and a decimal comma
            t,v~0,0~1,1,5            | a.csv:3: has 3 cells, but the table has 2 columns; with decimal commas
            t,v,note~0,0,~1,1,5,     | a.csv:3: has more commas than the header
            t,v,note~0,0,5,~1,1,5,   | a.csv:2: has more commas than the header
            t,note~1,~2,5,           | a.csv:3: has more commas than the header
            t,v,~0,0,~1,1,5,         | a.csv:3: has 3 cells, but the table has 2 columns
            t,v~O,0~1,1~2,2          | a.csv:2: this row is neither a header nor a full row of data
            t,v~0,0~1,"1~2,2         | a.csv:3: is not valid CSV
            t,v [mph]~s,km/h~0,0~1,1 | a.csv:2: column 'v': is in mph by its name but in km/h
            t\tv~0\t1~1.200\t2        | a.csv:3: '1.200' may have three decimals
            t;sw~950;2.1~1.200;2.1   | a.csv:3: '1.200' may have three decimals
            t u v~0 5 1~1   4~2 5 0  | a.csv:3: has 2 cells for 3 columns, and spaces do not show
            id,t~A,1~#2,2~B,3~C,4    | a.csv:3: begins with '#' like a comment, but goes on like a row
            id,t~#1,1~A,2~B,3        | a.csv:2: begins with '#' like a comment, but goes on like a row
            t,note~1,x~2,"~3,"~4,y   | a.csv:3: a quotation mark here makes one cell of the rows
            ~~                       | a.csv: the file is empty
            """)
    void aDoubtfulFormIsRefused(String text, String message) {
        assertThatThrownBy(() -> CsvFile.parse("a.csv", text.replace('~', '\n'), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "-", "e5", "1e", "1e999", "NaN", "0x10", "1d", "1.2.3", "12,34", "0,123", "1 2"})
    void theseAreNoNumbers(String text) {
        assertThat(DecimalMark.POINT.parse(text)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {".5|0.5", "5.|5", "+1E-3|0.001", "-1,234,567.5|-1234567.5", "12 345|12345"})
    void theseAreNumbers(String text, double value) {
        assertThat(DecimalMark.POINT.parse(text)).isEqualTo(value);
    }

    @Test
    void aStatedDecimalMarkSettlesTheDoubt() {
        assertThat(numbers(CsvFile.parse("a", "t;v\n1.200;2", DecimalMark.COMMA)))
                .containsExactly(1200.0, 2.0);
        assertThat(numbers(CsvFile.parse("a", "t;v\n1.200;2", DecimalMark.POINT)))
                .containsExactly(1.2, 2.0);
    }

    @Test
    void aBareColumnHasNoHeaderAndKeepsItsFirstRow() {
        CsvFile csv = CsvFile.parse("a", "5\n7.5\n", null);
        assertThat(csv.hasHeader()).isFalse();
        assertThat(numbers(csv)).containsExactly(5.0, 7.5);
    }

    @Test
    void linesAreCountedAcrossEmptyRowsAndQuotedLineBreaks() {
        List<Integer> lines = new ArrayList<>();
        CsvFile.parse("a", "\nt,note\n0,\"two\nlines\"\n\n  \n1,x\n2,y", null).forEachRow(row -> lines.add(row.line()));
        assertThat(lines).containsExactly(3, 7, 8);
    }

    private static List<Double> numbers(CsvFile csv) {
        List<Double> numbers = new ArrayList<>();
        csv.forEachRow(row -> row.cells().forEach(cell -> numbers.add(csv.number(cell))));
        return numbers;
    }
}
