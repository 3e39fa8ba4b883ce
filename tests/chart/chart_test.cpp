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

TEST_CASE("more columns than fit are merged, and no peak is lost") {
    CHECK(chart_of(ChartKind::ColumnRow, {3, 2}, {{0, 50, 0, 0, 100, 0}}) == art({"..#", "#.#"}));
    for (std::size_t peak = 0; peak < 11; ++peak) {
        Values values(11);
        values[peak] = 100;
        CHECK(chart_of(ChartKind::ColumnRow, {4, 1}, {values}).count_lit() == 1);
    }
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
    CHECK(parse_number_line(" \t\f").fault.empty());
}

TEST_CASE("the one number among words is taken") {
    for (const char* line : {"temp=41.5'C", "volume: 41.5%", "+41.5°C", "41,5 °C", "41.5kB/s",
                             "[41.5%]", "cpu0: 41.5", "PM2.5 41.5 ug/m3", "{\"t\": 41.5}",
                             "temp,41.5", "It is 41.5.", "温度41.5度", "temp\t41.5\r"}) {
        CAPTURE(std::string(line));
        CHECK(values_in(line) == Values{41.5});
        CHECK_FALSE(parse_number_line(line).has_doubtful_comma);
    }
    for (const char* line : {"level=-7dBm", "t: \u22127", "\u20137 °C", "x,-7"}) {
        CAPTURE(std::string(line));
        CHECK(values_in(line) == Values{-7});
    }
    CHECK(parse_number_line("free:  900M").label == parse_number_line("free: 1000M").label);
    CHECK(parse_number_line("free: 900M").label != parse_number_line("free: 1.2G").label);
}

TEST_CASE("a line whose number is in doubt is bad") {
    for (const char* line :
         {"abc",        "nan",        "inf",        "0x10", "1e999",      "1.2.3",
          "+-1",        "%",          "12:30",      "3/4",  "2026-12-20", "cpu=10 mem=20",
          "Core 0: 41", "1\u00A0234", "temp-5",     "- 5",  "n/a 30",     "NA,30",
          "7;nan",      "5m30s",      "1,234,567 B"}) {
        CAPTURE(std::string(line));
        CHECK_FALSE(parse_number_line(line).fault.empty());
        CHECK(values_in(line).empty());
    }
    CHECK(parse_number_line("7;8;n/a").fault == "'n/a' is not a number");
}

TEST_CASE("an empty cell does not move the rest") {
    for (const char* line : {",20,30", "\t30", "10\t\t30", ";20", "10;;30", "10; ;30", "10,,30",
                             "10, ,30", "\"\",\"20\"", ",5"}) {
        CAPTURE(std::string(line));
        CHECK(parse_number_line(line).fault == "a value is missing");
    }
    for (const char* line : {"10;20;", "10\t20\t\t", "  10   20", "10,\t20", "\"10\",\"20\""}) {
        CAPTURE(std::string(line));
        CHECK(values_in(line) == Values{10, 20});
    }
}

TEST_CASE("commas that could mean something else are noticed") {
    for (const char* line : {"1,234", "-12,345,678", "1,234.5", "1.234,5", "1,234 kB", "21,45",
                             "21,45,", "10,20, 30", "day,21,45", "21,45,ok"}) {
        CAPTURE(std::string(line));
        CHECK(parse_number_line(line).has_doubtful_comma);
    }
    for (const char* line :
         {"42,5%", "42,5;", "\"42,5\"", "1.234", "100,20,300", "10,2 30", "10, 20"}) {
        CAPTURE(std::string(line));
        CHECK_FALSE(parse_number_line(line).has_doubtful_comma);
    }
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
