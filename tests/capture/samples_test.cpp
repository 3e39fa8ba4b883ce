#include <set>

#include "capture/captures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Read read_awkward(const std::string& name) {
    return read_capture(data_text("awkward-dumps/" + name));
}

}  // namespace

TEST_CASE("real tools' dumps give their bytes") {
    const std::set<std::string> doubtful{"cat-all.txt", "cat-v.txt", "hexyl.txt", "numpy.txt",
                                         "objcopy-verilog.txt"};
    const Bytes stream = read_file(data_path("tool-dumps/stream.bin"));
    int samples = 0;
    for (const std::string& name : data_files("tool-dumps")) {
        if (name.ends_with(".txt")) {
            CAPTURE(name);
            const Read read = read_capture(data_text("tool-dumps/" + name));
            CHECK(read.sent == stream);
            CHECK(read.doubts.empty() == !doubtful.contains(name));
            ++samples;
        }
    }
    CHECK(samples >= 40);
}

TEST_CASE("awkward dumps give their true bytes") {
    const Bytes want = read_file(data_path("awkward-dumps/want.bin"));
    for (const auto& [name, bytes] : std::initializer_list<std::pair<std::string, Bytes>>{
             {"gdbbits.txt", hex("1B 40 1F 24 00 00 00 00 00 0C 'Hello!' 1F 58 04 'Door1'")},
             {"verilog.txt", want},
             {"bits.txt", want},
             {"floats.txt", hex("1B 40 0C 1F 58 04 'Hello, '")},
             {"lua.txt", hex("1B 40 0C 1F 58 04 'Hello'")},
             {"esc.txt", hex("1B 40 0C 1F 58 04 'Hello'")},
             {"cata.txt", hex("1B 40 0C 1F 58 04 'Hello' 0D 0A")},
             {"plain.txt", hex("'06 12 34 56 78'")},
             {"fopen-path.php", hex("1B 40 0C 'Sum 4.20'")}}) {
        const std::string& file = name;
        CAPTURE(file);
        CHECK(read_awkward(file).sent == bytes);
    }
    // numpy cuts only arrays of over 1,000 values, so this one is whole.
    const std::string numpy = data_text("awkward-dumps/numpy.txt");
    Bytes numbers;
    for (const std::string_view word : split_words(numpy, "([], \n")) {
        if (const auto number = parse_integer(word)) {
            numbers.push_back(static_cast<Byte>(*number));
        }
    }
    CHECK(numbers.size() == 214);
    CHECK(read_capture(numpy).sent == numbers);
}

TEST_CASE("awkward dumps that cannot be read for certain have their cause named") {
    CHECK(has(read_awkward("pairs.txt").doubts, "every second number"));
    CHECK(has(read_awkward("latin.txt").doubts, "each may stand for one byte"));
    CHECK(has(read_awkward("yaml-write.yaml").doubts, "\"Porch\"' is passed over"));
    for (const auto& [name, cause] :
         std::initializer_list<std::pair<std::string, std::string_view>>{
             {"more.txt", "capture:11: read as decimal: bytes were lost"},
             {"odc.txt", "a dump of characters"},
             {"filled-buffer.cs", "capture:1: read as source: 'byte[] cmd"},
             {"library-sketch.ino", "capture:4: read as source: 'panel.GU7000_init();'"}}) {
        CHECK(has(refusal(data_text("awkward-dumps/" + name)), cause));
    }
}
