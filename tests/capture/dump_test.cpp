#include <algorithm>
#include <set>

#include "capture/captures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Bytes expected_dump() {
    return read_file(data_path("dumps/expected.bin"));
}

/// The files in tests/data/dumps that hold expected.bin.
std::vector<std::string> readable_dumps() {
    const std::set<std::string> others{"hex-comments.txt", "od-words.txt", "slsnif.txt"};
    std::vector<std::string> names = data_files("dumps");
    std::erase_if(names, [&](const std::string& name) {
        return !name.ends_with(".txt") || others.contains(name);
    });
    return names;
}

using Cases = std::initializer_list<std::pair<std::string_view, std::string_view>>;

}  // namespace

TEST_CASE("dumps from many tools and languages give their bytes, and few give a warning") {
    // Each has words that nothing accounts for, or a notation that cannot show every byte.
    const std::set<std::string> doubtful{
        "annotated.txt",      "bus-pirate.txt",   "c-write.txt", "cat-v.txt",
        "debugger-watch.txt", "length-first.txt", "matlab.txt",  "numpy.txt",
        "spidev-test.txt",    "tio-stamped.txt",  "u-boot.txt"};
    CHECK(readable_dumps().size() > 120);
    for (const std::string& name : readable_dumps()) {
        CAPTURE(name);
        const Read read = read_capture(data_text("dumps/" + name));
        CHECK(read.sent == expected_dump());
        CHECK(read.doubts.empty() == !doubtful.contains(name));
    }
    CHECK(read_capture(data_text("dumps/hex-comments.txt")).sent == hex("1B 40 0C 48 69"));
    CHECK(has(read_capture(data_text("dumps/slsnif.txt")).doubts, "is taken for data"));
}

TEST_CASE("a dump reads the same with its format given, and as a forum or Windows saves it") {
    for (const std::string& name : readable_dumps()) {
        CAPTURE(name);
        const std::string text = data_text("dumps/" + name);
        const std::string format = read_capture(text).format;
        CHECK(read_capture(text, as_format(format), 7).sent == expected_dump());
        if (format != "putty" && name != "cat-v.txt") {  // In these, line ends are data.
            CHECK(read_capture("\xEF\xBB\xBF```\r\n" + replaced(text, '\n', "\r\n") + "```\r\n")
                      .sent == expected_dump());
        }
    }
}

TEST_CASE("a slip in any hex dump is refused or warned of") {
    int tried = 0;
    for (const std::string& name : readable_dumps()) {
        std::string text = data_text("dumps/" + name);
        const std::size_t at = lower_case(text).find("6e");
        if (at == std::string::npos) {
            continue;
        }
        CAPTURE(name);
        text[at + 1] = 'G';
        Read read;
        const bool is_refused = error_from([&] { read = read_capture(text); }) != "no error";
        CHECK((is_refused || !read.doubts.empty()));
        ++tried;
    }
    CHECK(tried > 70);
}

TEST_CASE("the layout found in the opening holds for the rest of a long dump") {
    Random random(1);
    const Bytes bytes = random.bytes(80'000);
    std::string text;
    for (std::size_t offset = 0; offset < bytes.size(); offset += 16) {
        const ByteSpan line = ByteSpan(bytes).subspan(offset, 16);
        text += to_hex(Bytes{0, static_cast<Byte>(offset >> 16), static_cast<Byte>(offset >> 8),
                             static_cast<Byte>(offset)});
        text.erase(std::remove(text.end() - 11, text.end(), ' '), text.end());
        text += "   " + to_hex(line) + "   ";
        for (const Byte byte : line) {
            text += byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '.';
        }
        text += '\n';
    }
    const Read read = read_capture(text, {}, 4096);
    CHECK((read.sent == bytes));
    CHECK(read.doubts == "");
}

TEST_CASE("a text column that could be hex is not taken for bytes") {
    for (const auto& [text, bytes] :
         Cases{{"0000   1b 40 0c 1f 58 04 41 42   .@..X.AB\n0008   31 32 20 43 44   12 CD\n",
                "1B 40 0C 1F 58 04 'AB12 CD'"},
               {"1B 40  .@\n41 42  AB\n", "1B 40 'AB'"},
               {"1B 40\n31 32 12\n", "1B 40 31 32 12"},
               {"0x1B 27\n0x31 49\n0x0C 12\n0x40 64\n", "1B 31 0C 40"}}) {
        CAPTURE(text);
        CHECK(read_capture(text).sent == hex(bytes));
    }
}

TEST_CASE("bytes that only look like offsets or times are kept") {
    for (const auto& [text, bytes] :
         Cases{{"1B40 0C\n1F24 00 00 00 00\n", "1B 40 0C 1F 24 00 00 00 00"},
               {"1B40 0C 48 69", "1B 40 0C 48 69"},
               {"00 1B 40\n10 00 07\n", "00 1B 40 10 00 07"},
               {"TX: 00 01 02 03 04 05 06 07\nTX: 1B 40\n", "00 01 02 03 04 05 06 07 1B 40"},
               {"1B - 40 - 0C", "1B 40 0C"},
               {"1B 40\n; 1F 58 04\n0C", "1B 40 0C"},
               {"1BH + 40H + 0CH", "1B 40 0C"},
               {"\"1B\u00A040\u00A00C\"", "1B 40 0C"},
               {"[27, 116, 1, -128, -1]", "1B 74 01 80 FF"}}) {
        CAPTURE(text);
        CHECK(read_capture(text).sent == hex(bytes));
    }
}

TEST_CASE("a dump that lost bytes is refused") {
    for (const auto& [text, message] : Cases{
             {"0000   1b 40 0c 1f 58 04 1f 24\n0010   20 32\n", "offset 0010 does not follow"},
             {"<Buffer 1b 40 0c 1f 58 04 1f 24 ... 18 more bytes>", "'...' stands for"},
             {"array([0, 0, 0, ..., 0, 0, 0], dtype=uint8)", "'...' stands for"},
             {"[ 72 101 108 ...  32  49  50]", "'...' stands for"},
             {"<Buffer a3 4f 07 c2 ... 950 more bytes>", "'...' stands for"},
             {"{\n  data: [\n    163, 79, 7,\n    ... 900 more items\n  ]\n}", "'...' stands for"},
             {"[27 64 12 ... 65 66 67]", "'...' stands for"},
             {"array([27, 64, 12, ..., 65, 66, 67], shape=(2000,), dtype=uint8)",
              "'...' stands for"},
             {"array([[27, 64, 12],\n       ...,\n       [65, 66, 67]])", "'...' stands for"},
             {"[\n  27, 64, 12, 31, 88, 4,\n  ... 1 more item\n]", "'...' stands for"},
             {"[ 27, 64, 12, 31, 88, 4, ... 20 more items ]", "'...' stands for"},
             {"'\\x1B@\\fHi'... 20 more characters", "'...' stands for"},
             {"1B400C1F5804...1F240E000100", "'...' stands for"},
             {"TX len=8: 1B 40 0C\nTX len=2: 0D 0A\n", "stated length is 5 more"},
             {"sent b'\\x1b@\\x0c'...", "'...' stands for"},
             {"b'\\x1b@\\x0c\\x1fX\n\\x04'", "no end"},
             {"ffff88 1 S Bo:1:005:2 -115 64 = 1b400c1f\n", "shows 4 of 64 bytes"},
             {"1B 40 0C \"Hello\"", "quoted text follows"},
             {"0.1,1B 40 0C\n#VALUE!,1F 58 04\n", "a spreadsheet"}}) {
        CAPTURE(text);
        CHECK(has(refusal(text), message));
    }
}

TEST_CASE("a dump's directions, ports and times are kept") {
    const std::string log = data_text("dumps/docklight.txt");
    CHECK(read_capture(log).replies == hex("50 50"));
    CHECK(read_capture(log).last_time == 18ms);
    CHECK(read_capture(log, {.channel = "RX"}).sent == hex("50 50"));
    CHECK(read_capture(data_text("dumps/two-ports.txt")).channel == "COM3");
    CHECK(read_capture(data_text("dumps/wireshark-follow.txt")).replies == hex("50"));
    CHECK(read_capture(data_text("dumps/port-monitor-headings.txt")).replies == hex("50 50"));
    CHECK(read_capture(data_text("dumps/usbmon.txt")).last_time == 27ms);
}

TEST_CASE("what was chosen without proof is warned of") {
    for (const auto& [text, message] :
         Cases{{"10 00 07 48 69", "--input hex, decimal, octal or raw"},
               {"0x0: \"\\033@\"\n0x3: \"\\f\"", "one string of"},
               {"%1B%40Hi+there", "not for a space"},
               {"b'\\x1b@Hi...ere'", "three dots"},
               {"48 65 6C 6C 6F", "not plainly commands; --input hex"},
               {"1B 40 0C 1F 77 09", "not plainly commands; --input hex"},
               {"Panel log\n1B 40 0C", "'Panel log' is passed over"},
               {"1B 40\n#if 0\n0C\n#endif", "is not obeyed"},
               {"1B 40 00\n0C 41 00\n42 43 00\n", "the last number of each line"},
               {"TX len=2: 1B 40 0C", "is taken for a label"},
               {"00000000: 1b40 0c48 69  .@.Ho", "does not show the bytes as text"},
               {"401b 480c 2169", "with their bytes swapped"},
               {"1B 40 0C\nand so on\n", "is passed over"},
               {"1B 40 0C 48 69 Hello", "is taken for a remark"},
               {"init: 1B 40\nclear: 0C\n", "several labels"},
               {"<ESC>@<FF><80>", "could be FFH"},
               {"<ESC>@<FF>Hi ", "that ends a line"},

               {"RX: 50\nTX: 1B400C1F58041F240E00010054616E6B20\n",
                "taken for the module's replies"}}) {
        CAPTURE(text);
        CHECK(has(read_capture(text).doubts, message));
    }
}

TEST_CASE("the remedy for a dump that is taken for raw bytes, or refused, works") {
    for (const auto& [text, bytes] : Cases{{"27 64 12", "1B 40 0C"},
                                           {"25 16 0 7 72 105 13 10", "19 10 00 07 'Hi' 0D 0A"},
                                           {"Hi<CR>", "'Hi' 0D"}}) {
        CAPTURE(text);
        const Read read = read_capture(text);
        CHECK(read.format == "raw");
        const auto words =
            split_words(std::string_view(read.doubts).substr(read.doubts.find("--input ")));
        CHECK(read_capture(text, as_format(words.at(1))).sent == hex(bytes));
    }
    const std::string words = data_text("dumps/od-words.txt");
    CHECK(has(refusal(words), "od -v -tx1"));
    CHECK(read_capture(words, as_format("hex")).sent == hex("40 1B 48 0C 21 69"));
    CHECK(read_capture("27 64 12", as_format("hex")).sent == hex("27 64 12"));
    CHECK(read_capture("27 64 12", as_format("decimal")).sent == hex("1B 40 0C"));
}

TEST_CASE("a capture that cannot be read is named, and not listed as text") {
    for (const auto& [text, message] :
         Cases{{":030000001B400C96\n:00000001FF\n", "objcopy -I ihex"},
               {"S10600001B400C92\n", "objcopy -I srec"},
               {"0000000 033   @  \\f\n0000003\n", "od -v -tx1"},
               {"$timescale 1 us $end\n#0 1!\n", "a waveform"},
               {"\xD4\xC3\xB2\xA1\x02", "tshark"}}) {
        CAPTURE(text);
        CHECK(has(refusal(text), message));
        CHECK(read_capture(text, as_format("raw")).sent.size() == text.size());
    }
    std::string levels = "Time [s],Channel 0\n";
    for (int row = 0; row < 20; ++row) {
        levels += "0.00" + std::to_string(100 + row) + (row % 2 == 0 ? ",1\n" : ",0\n");
    }
    CHECK(has(read_capture(levels).doubts, "logic levels"));
    for (const std::string_view cut :
         {"1b401f28670341424...", "1b 40 1f 28 6... 41 42 43", "tx: 1B401F28670…"}) {
        CHECK(has(read_capture(cut).doubts, "cut short"));
    }
    CHECK(has(read_capture("G0AMH1gEHyQOAAEAVGFuayAyLCA0MSBDDQo=\n").doubts, "base64 -d"));
    CHECK(has(read_capture("PRINT #1, CHR$(27);CHR$(64);\"Hi\"\n").doubts, "program text"));
    CHECK(has(read_capture("Port.Output := #27'@'#12'Hi';\n").doubts, "program text"));
    CHECK(has(read_capture("00000000: 1b40  .@\n\x01").doubts, "control code on line 2"));
    CHECK(has(read_capture(replaced("1.B. .4.0. .0.C. .1.F. .5.8. .0.4.", '.', {"\0", 1})).doubts,
              "UTF-16"));
}

TEST_CASE("words for a display are raw, without a warning") {
    for (const std::string_view text :
         {"a bad cafe",
          "dead beef face",
          "Gate 12 open\nBay 14 shut\n",
          "2026",
          "12:30:15",
          "2026-12-18",
          "12 34",
          "Temp\n21 22 23",
          "ab",
          "be 10",
          "",
          "Gate 1A open\nGate 1B shut\n",
          "192.168.1.10",
          "CPU 12% MEM 45% 31 C\nCPU 27% MEM 46% 33 C\n",
          "Price $12, was $15",
          "C:\\bin\\files\\april",
          "^_^ have a nice day",
          "see [12] and [31]",
          "100%, 10%-20%",
          "Score: 27 - 31",
          "Page 1 2 3 ... 9",
          "Calling 0123 456789...",
          "Feed added...",
          "Milk\nEggs\n... 3 more items\n",
          "Mar 14 10:15:02 pi kernel: up 12 days\nMar 14 10:15:03 pi kernel: load 0.27\n",
          "print(\"hello\")",
          "Flight BA 12 to FAO 10:15\nFlight AA 31 to CDG 11:05\n",
          "\033@\014Row 1B 1C",
          "Температура 21 °C\n"}) {
        CAPTURE(text);
        const Read read = read_capture(text);
        CHECK(read.format == "raw");
        CHECK(read.doubts == "");
    }
}

TEST_CASE("text that is not plainly words is raw, with a warning that --input raw ends") {
    for (const std::string_view text :
         {"31 28 31 30 31 30 31 31 30 31 30 31", "1\n2\n3\n4\n5\n6\n7\n8\n9\n", "=1B@=0CHi",
          "&#27;@Hi", "G0AMSGk=", "D o o r 7 i s o p e n cr lf",
          "DNAAYH2YAQPSIDQAAEAFIYLONMQDELBA"}) {
        CAPTURE(text);
        CHECK(read_capture(text).format == "raw");
        CHECK(has(read_capture(text).doubts, "--input raw"));
        CHECK(read_capture(text, as_format("raw")).doubts == "");
    }
}

TEST_CASE("the --input that a warning names ends it, and changes no byte") {
    for (const std::string_view text :
         {"48 65 6C 6C 6F", "10 00 07 48 69", "401b 480c 2169", "Panel log\n1B 40 0C",
          "1B 40  reset\n0C  clear\n", "^[@^LHi\n", "b'Hi\\r\\n'",
          "char a[] = {27}; char b[] = {64};"}) {
        CAPTURE(text);
        const Read read = read_capture(text);
        CHECK(has(read.doubts, "--input " + read.format));
        CHECK(std::count(read.doubts.begin(), read.doubts.end(), '\n') == 1);
        CHECK(read_capture(text, as_format(read.format)).sent == read.sent);
        CHECK(read_capture(text, as_format(read.format)).doubts == "");
    }
}

TEST_CASE("other drivers' streams are raw, without a warning") {
    for (const std::string& name : data_files("traces")) {
        if (name.ends_with(".bin")) {
            CAPTURE(name);
            const Read read = read_capture(data_text("traces/" + name));
            CHECK(read.format == "raw");
            CHECK(read.doubts == "");
        }
    }
}

TEST_CASE("PuTTY's heading is left out wherever a session starts") {
    const std::string session = data_text("dumps/putty-raw.txt");
    Bytes twice = expected_dump();
    append(twice, hex("'a=~b'"));
    append(twice, expected_dump());
    CHECK(read_capture(session + "a=~b" + session, {}, 100).sent == twice);
    CHECK(read_capture(session.substr(0, session.find('\n')) + "\n1B 40 0C\r\n").sent ==
          hex("1B 40 0C"));
}
