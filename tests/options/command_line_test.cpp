#include "options/command_line.h"

#include <doctest/doctest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "vfd/base/error.h"

namespace vfd::cmd {
namespace {

/// A file with no name but its descriptor's.
class MemoryFile {
public:
    explicit MemoryFile(std::string_view text) : descriptor_(::memfd_create("config", 0)) {
        REQUIRE(::write(descriptor_, text.data(), text.size()) == std::ssize(text));
    }
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() { ::close(descriptor_); }

    std::string path() const { return "/dev/fd/" + std::to_string(descriptor_); }

private:
    int descriptor_;
};

struct Parsed {
    bool packets = false;
    bool verify = false;
    bool no_verify = false;
    int retries = 5;
    int speed = 35;
    std::vector<std::string> avoided;
    int gap = 0;
    bool packets_is_typed = false;
    bool packets_is_stated = false;
    std::vector<std::string> arguments;
};

Parsed parse(std::string_view config, std::vector<std::string> words = {}) {
    const MemoryFile file(config);
    words.insert(words.begin(), {"--config", file.path()});
    CommandLine line({"test", "", "", ""}, words);
    Parsed parsed;
    line.flag("--packets", parsed.packets, "").config_key();
    line.flag("--verify", parsed.verify, "").config_key_unless([&] { return parsed.no_verify; });
    line.flag("--no-verify", parsed.no_verify, "").excludes({"--packets"});
    line.integer("gap", "N", parsed.gap, 0, 9, "").config_key();
    line.integer("-r,--retries", "N", parsed.retries, 0, 9, "").config_key();
    line.integer("--speed", "N", parsed.speed, 0, 99, "").only_for("--packets", "packets");
    line.option(
            "--avoid", "NAME", [&](const std::string& word) { parsed.avoided.push_back(word); }, "")
        .repeats()
        .config_key();
    parsed.arguments = line.parse();
    parsed.packets_is_typed = line.is_typed("--packets");
    parsed.packets_is_stated = line.is_stated("--packets");
    return parsed;
}

TEST_CASE("a flag is set in the config file, and turned off again") {
    CHECK(parse("packets = Yes").packets);
    CHECK_FALSE(parse("packets = no").packets);
    CHECK_FALSE(parse("packets = yes\n[a]\npackets = off", {"--display", "a"}).packets);
    CHECK(parse("packets = no", {"--packets"}).packets);
    CHECK_FALSE(parse("packets = yes", {"--no-packets"}).packets);
    CHECK_FALSE(parse("packets = yes", {"--packets=no"}).packets);
    CHECK(parse("", {"--no-packets", "--packets"}).packets);
}

TEST_CASE("a program's own opposite of a flag also beats the config file") {
    const Parsed parsed = parse("verify = yes", {"--no-verify"});
    CHECK(parsed.no_verify);
    CHECK_FALSE(parsed.verify);
    CHECK(parse("verify = yes", {"--no-verify=no"}).verify);
}

TEST_CASE("a flag that is turned off is stated, but does not count as typed") {
    CHECK_FALSE(parse("packets = yes").packets_is_stated);
    CHECK(parse("", {"--packets"}).packets_is_typed);
    for (const char* off : {"--no-packets", "--packets=no"}) {
        CHECK(parse("", {off}).packets_is_stated);
        CHECK_FALSE(parse("", {"--packets", off}).packets_is_typed);
    }
}

TEST_CASE("only options that are typed and on can clash or be needed") {
    CHECK_THROWS_WITH_AS(parse("", {"--packets", "--no-verify"}),
                         "--no-verify and --packets do not go together", UsageError);
    CHECK(parse("", {"--packets=no", "--no-verify"}).no_verify);
    CHECK(parse("packets = yes", {"--no-verify"}).packets);
    CHECK_THROWS_WITH_AS(parse("", {"--speed", "1"}), "--speed is for packets", UsageError);
    CHECK(parse("", {"--speed", "1", "--packets"}).speed == 1);
}

TEST_CASE("a key can be read without being an option") {
    CHECK(parse("gap = 3").gap == 3);
    CHECK_THROWS_WITH_AS(parse("", {"--gap", "3"}), "unknown option '--gap'", UsageError);
    CHECK(parse("", {"gap"}).arguments == std::vector<std::string>{"gap"});
}

TEST_CASE("nothing after an equals sign is a missing value, and the next word is not taken") {
    CHECK_THROWS_WITH_AS(parse("", {"--retries=", "1"}), "--retries needs a value", UsageError);
    CHECK_THROWS_WITH_AS(parse("", {"--packets="}), "--packets needs a value", UsageError);
    CHECK(parse("", {"--avoid", "--retries="}).avoided == std::vector<std::string>{"--retries="});
    CHECK(parse("", {"--avoid=a="}).avoided == std::vector<std::string>{"a="});
    CHECK(parse("", {"--", "--retries="}).arguments == std::vector<std::string>{"--retries="});
}

TEST_CASE("another program's key does not set an option of the same name") {
    CHECK(parse("speed = 1000000").speed == 35);
}

TEST_CASE("an option that repeats takes every line of the level that wins") {
    using Words = std::vector<std::string>;
    constexpr std::string_view config = "avoid = a\navoid = b\n[x]\navoid = c";
    CHECK(parse(config).avoided == Words{"a", "b"});
    CHECK(parse(config, {"--display", "x"}).avoided == Words{"c"});
    CHECK(parse(config, {"--avoid", "d"}).avoided == Words{"d"});
    CHECK(parse("retries = many\nretries = 2").retries == 2);
}

TEST_CASE("a wrong value in the config file is named by its line and key") {
    CHECK_THROWS_WITH_AS(parse("\npackets = maybe"),
                         doctest::Contains(":2: packets: 'maybe' is not yes or no"), UsageError);
    CHECK_THROWS_WITH_AS(parse("retries 10"), doctest::Contains(":1: retries: '10' is not"),
                         UsageError);
}

TEST_CASE("an option at the end lacks its value") {
    CHECK_THROWS_WITH_AS(parse("", {"-r"}), "--retries needs a value", UsageError);
    CHECK_THROWS_WITH_AS(parse("", {"--retries", "--", "1"}), "--retries needs a value",
                         UsageError);
}

TEST_CASE("a config key must be one that all the programs know") {
    CommandLine line({"test", "", "", ""}, {});
    bool value = false;
    CHECK_THROWS_AS(line.flag("--unlisted", value, "").config_key(), std::logic_error);
}

}  // namespace
}  // namespace vfd::cmd
