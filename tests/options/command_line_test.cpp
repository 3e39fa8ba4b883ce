#include "options/command_line.h"

#include <doctest/doctest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <stdexcept>
#include <string>
#include <vector>

#include "vfd/base/error.h"

namespace vfd::cmd {

/// In place of the programs' keys.
std::span<const std::string_view> all_config_keys() {
    static constexpr std::array<std::string_view, 5> keys{"avoid", "packets", "retries", "theirs",
                                                          "verify"};
    return keys;
}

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
    Origin packets_origin = Origin::Default;
};

Parsed parse(std::string_view config, std::vector<std::string> words = {}) {
    const MemoryFile file(config);
    words.insert(words.begin(), {"--config", file.path()});
    CommandLine line({"test", "", "", ""}, words);
    Parsed parsed;
    line.flag("--packets", parsed.packets, "").config_key("packets");
    line.flag("--verify", parsed.verify, "").config_key("verify");
    line.flag("--no-verify", parsed.no_verify, "");
    line.integer("-r,--retries", "N", parsed.retries, 0, 9, "").config_key("retries");
    line.integer("--theirs", "N", parsed.speed, 0, 99, "");
    line.option(
            "--avoid", "NAME", [&](const std::string& word) { parsed.avoided.push_back(word); }, "")
        .repeats()
        .config_key("avoid");
    line.parse();
    parsed.packets_origin = line.origin_of("--packets");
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
}

TEST_CASE("a value's origin is known") {
    CHECK(parse("").packets_origin == Origin::Default);
    CHECK(parse("packets = no").packets_origin == Origin::Config);
    CHECK(parse("packets = no", {"--no-packets"}).packets_origin == Origin::CommandLine);
}

TEST_CASE("another program's key does not set an option of the same name") {
    CHECK(parse("theirs = 1000000").speed == 35);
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

TEST_CASE("a config key must be the option's name") {
    CommandLine line({"test", "", "", ""}, {});
    bool value = false;
    CHECK_THROWS_AS(line.flag("--packets", value, "").config_key("verify"), std::logic_error);
}

}  // namespace
}  // namespace vfd::cmd
