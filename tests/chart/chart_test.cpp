#include "vfd/chart/chart.h"

#include "support/values.h"
#include "vfd/chart/numbers.h"

using namespace vfd;
using namespace vfd::test;

namespace {

using Values = std::vector<double>;

Bitmap chart_of(ChartKind kind, Size box, const std::vector<Values>& updates,
                ChartRange range = {}) {
    Chart chart(kind, box, range);
    for (const Values& values : updates) {
        chart.update(values);
    }
    return chart.draw();
}

Values values_in(std::string_view line) {
    return parse_number_line(line).values;
}

}  // namespace

TEST_CASE("a gauge fills along its longer side, in a frame if there is room") {
    CHECK(chart_of(ChartKind::Bar, {10, 2}, {{90}, {42}}) == art({"####......", "####......"}));
    CHECK(chart_of(ChartKind::Bar, {1, 4}, {{75}}) == art({".", "#", "#", "#"}));
    CHECK(chart_of(ChartKind::Bar, {10, 5}, {{50}}) ==
          art({"##########", "#........#", "#.###....#", "#........#", "##########"}));
    CHECK(chart_of(ChartKind::Bar, {4, 3}, {{25, 100}}) == art({"#...", "....", "####"}));
}

TEST_CASE("the range sets the ends, and values beyond it stay in the box") {
    CHECK(chart_of(ChartKind::Bar, {4, 1}, {{0}}, {-10, 30}) == art({"#..."}));
    CHECK(chart_of(ChartKind::Bar, {4, 1}, {{-1e300}}) == art({"...."}));
    CHECK(chart_of(ChartKind::Bar, {4, 1}, {{1e300}}) == art({"####"}));
    CHECK(chart_of(ChartKind::Line, {2, 2}, {{-5}, {500}}) == art({".#", "#."}));
}

TEST_CASE("a history comes in from the right, joined up") {
    CHECK(chart_of(ChartKind::Line, {5, 4}, {{0}, {0}, {3}, {2}}, {0, 3}) ==
          art({"...#.", "...##", "...#.", ".##.."}));
    CHECK(chart_of(ChartKind::Line, {3, 4}, {{0}, {0, 3}, {1, 3}}, {0, 3}) ==
          art({".##", "...", "..#", "##."}));
}

TEST_CASE("each update of a history is an exact scroll, which is cheap to send") {
    Random random(1);
    Chart chart(ChartKind::Line, {20, 9}, {});
    chart.update({50});
    for (int update = 0; update < 60; ++update) {
        const Bitmap before = chart.draw();
        chart.update({static_cast<double>(random.between(0, 100))});
        CHECK(chart.draw().crop({0, 0, 19, 9}) == before.crop({1, 0, 19, 9}));
    }
}

TEST_CASE("columns are of one width, and apart if there is room") {
    CHECK(chart_of(ChartKind::ColumnRow, {10, 2}, {{50, 0, 100}}) ==
          art({".......##.", ".##....##."}));
    CHECK(chart_of(ChartKind::ColumnRow, {3, 2}, {{50, 100, 50}}) == art({".#.", "###"}));
    CHECK(Chart(ChartKind::ColumnRow, {3, 2}, {}).most_values() == 3);
}

TEST_CASE("numbers as scripts write them") {
    for (const char* line :
         {"42.5", "42,5", " 42.5% ", "42,5 %", "+4.25e1", "\"42,5\"", "42,5\u00A0%\r", "042.50"}) {
        CAPTURE(std::string(line));
        CHECK(values_in(line) == Values{42.5});
    }
    for (const char* line :
         {"1.5 -2 3", "1,5;-2;3", "1.5,-2,3", "1,5, -2, 3,", "1.5%\t\u22122%\t3%"}) {
        CAPTURE(std::string(line));
        CHECK(values_in(line) == Values{1.5, -2, 3});
    }
    CHECK(values_in(" \t\f").empty());
    CHECK(parse_number_line(" \t\f").bad_word.empty());
}

TEST_CASE("a word that is no number is named") {
    for (const char* word : {"abc", "42%x", "42%%", "nan", "inf", "0x10", "1e999", "1.2.3", "1,,3",
                             ",5", "+-1", "%", "12:30"}) {
        const NumberLine line = parse_number_line("7;" + std::string(word));
        CHECK(line.bad_word == word);
        CHECK(line.values.empty());
    }
}

TEST_CASE("commas that could mean something else are noticed") {
    for (const char* word : {"1,234", "-12,345,678", "1,234.5", "1.234,5"}) {
        CHECK(parse_number_line(word).doubtful_word == word);
    }
    for (const char* word : {"0,125", "42,5", "1.234", "100,20,300", "1234,567"}) {
        CHECK(parse_number_line(word).doubtful_word.empty());
    }
    CHECK(parse_number_line("10,20").may_be_pair);
    CHECK_FALSE(parse_number_line("10,2 30").may_be_pair);
}

TEST_CASE("a range is two numbers in order") {
    CHECK(parse_chart_range("-10:0,5").value().low == -10);
    CHECK(parse_chart_range("-10:0,5").value().high == 0.5);
    for (const char* text :
         {"5", "5:5", "9:1", ":5", "0:", "0:5x", "0:5:9", "0:1,000", "-1e308:1e308"}) {
        CAPTURE(std::string(text));
        CHECK_FALSE(parse_chart_range(text));
    }
}
