#include "options/config.h"

#include <doctest/doctest.h>

#include <string>
#include <string_view>

#include "vfd/base/error.h"

namespace vfd::cmd {
namespace {

ConfigFile file_of(std::string_view text) {
    MemorySource source(as_bytes(text), "config");
    return read_config_file(source);
}

std::string value_of(const Config& config, std::string_view key) {
    const auto lines = config.find(key);
    return lines.empty() ? "none" : lines.back().value;
}

TEST_CASE("a line may be spelt in many ways") {
    for (const char* line : {"port = /x",        "port=/x",           "port /x",
                             "port\t/x",         "port: /x",          "port : /x",
                             "port:/x",          "PORT == '/x'",      "VFD_PORT=\"/x\"",
                             "\"port\" = /x",    "'port' '/x'",       "\"port = /x\"",
                             "port = \" /x \"",  "port = '/x",        "port = /x\"",
                             "port = /x =",      "port = /x # it's",  "port = '/x # it's stray",
                             "port = /x ; note", "port = '/x'; note", "port '/x'#note"}) {
        CAPTURE(line);
        const ConfigFile file = file_of(line);
        REQUIRE(file.entries.size() == 1);
        CHECK(file.entries.front().key == "port");
        CHECK(file.entries.front().path() == "/x");
    }
}

TEST_CASE("a value is not altered") {
    for (const std::string value : {"/x=", "=x", "a ;b", "a #b", "a;b", "a  b", "it's", "a:b=c"}) {
        CHECK(file_of("port = \"" + value + "\" ; note").entries.at(0).path() == value);
    }
    for (const std::string value : {"/x=", "a;b", "a  b", "it's", "a:b=c", "a#b"}) {
        CHECK(file_of("port = " + value + " ; note").entries.at(0).path() == value);
    }
}

TEST_CASE("a comment is no value") {
    for (const char* line : {"port = # note", "port = ; note", "port = ''", "port:"}) {
        CHECK_THROWS_WITH_AS(file_of(line), "config:1: port needs a value", UsageError);
    }
}

TEST_CASE("a section beats the top of either file, and the user's file beats the system's") {
    Config config(file_of("baud = 1\ngap = 1\nspeed = 1\n[door]\nbaud = 2"),
                  file_of("baud = 3\ngap = 3\nspeed = 3\nbuffer = 3\n[Door]\nbaud = 4\ngap = 4"));
    CHECK(config.sections().size() == 1);
    config.choose_section("door", "--display");
    config.keep_to_display("", "");
    CHECK(value_of(config, "baud") == "2");
    CHECK(value_of(config, "gap") == "4");
    CHECK(value_of(config, "speed") == "1");
    CHECK(value_of(config, "buffer") == "3");
}

TEST_CASE("a display with its own model and port takes nothing from the system's other one") {
    const auto baud = [](std::string_view user, const std::string& model, const std::string& port) {
        Config config(file_of(user), file_of("model = A\nport = /none/a\nbaud = 9600"));
        config.keep_to_display(model, port);
        return value_of(config, "baud");
    };
    CHECK(baud("model = B\nport = /none/b", "", "") == "none");
    CHECK(baud("model = B", "", "/none/b") == "none");
    CHECK(baud("", "A", "/none/b") == "none");
    CHECK(baud("model = B\nport = /none/b", "", "/none/./a") == "9600");
    CHECK(baud("model = B", "", "") == "9600");
    CHECK(baud("port = /none/b", "", "") == "9600");
}

TEST_CASE("a display of the system's takes nothing from the user's other one") {
    Config config(file_of("model = B\nport = /none/b\nbaud = 9600"),
                  file_of("model = A\n[door]\nport = /none/a"));
    config.choose_section("door", "--display");
    config.keep_to_display("", "");
    CHECK(value_of(config, "model") == "A");
    CHECK(value_of(config, "baud") == "none");
}

}  // namespace
}  // namespace vfd::cmd
