#include <map>

#include "capture/captures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string capture_text(const std::string& name) {
    return data_text("captures/" + name);
}

std::string as_utf16(std::string_view ascii) {
    std::string result = "\xFE\xFF";
    for (const char character : ascii) {
        result += {'\0', character};
    }
    return result;
}

}  // namespace

TEST_CASE("every capture gives the payload, however it was saved") {
    const std::map<std::string, std::string> formats{{"c-array.txt", "c-array"},
                                                     {"hex-datasheet-style.txt", "hex"},
                                                     {"hexdump-canonical.txt", "hexdump"},
                                                     {"jpnevulator.txt", "jpnevulator"},
                                                     {"od-no-offsets.txt", "od"},
                                                     {"od-octal-offsets.txt", "od"},
                                                     {"saleae-analyzer.csv", "saleae"},
                                                     {"saleae-table.csv", "saleae"},
                                                     {"sigrok.txt", "sigrok"},
                                                     {"socat-x-v.txt", "socat"},
                                                     {"socat-x.txt", "socat"},
                                                     {"strace-octal-tt.txt", "strace"},
                                                     {"strace-xx.txt", "strace"},
                                                     {"xxd-autoskip.txt", "xxd"},
                                                     {"xxd-plain.txt", "hex"},
                                                     {"xxd.txt", "xxd"}};
    const Bytes payload = read_file(data_path("captures/payload.bin"));
    for (const auto& entry : formats) {
        const std::string text = capture_text(entry.first);
        CAPTURE(entry.first);
        for (const std::string& form :
             {text, "\xEF\xBB\xBF" + text, as_utf16(text), replaced(text, '\n', "\r\n"),
              "Line 3 display, 18 Dec\n\n" + replaced(text, '\n', "\n\n")}) {
            CAPTURE(form.substr(0, 30));
            const Read read = read_capture(form, {}, 1000);
            CHECK(read.format == entry.second);
            CHECK(read.sent == payload);
        }
    }
    CHECK(read_capture(capture_text("hex-windows-utf16.txt"), {}, 1).sent == payload);
    CHECK(read_capture(as_text(payload)).format == "raw");
}

TEST_CASE("CSV with semicolons and decimal commas keeps its times") {
    const Read read =
        read_capture(replaced(replaced(capture_text("saleae-table.csv"), ',', ";"), '.', ","));
    CHECK(read.sent.size() == 720);
    CHECK(to_seconds(*read.last_time) == doctest::Approx(0.1872396));
}

TEST_CASE("hex as people type it") {
    for (const char* text :
         {"1B 40 0C", "0x1b,0x40,0xc", "1b400c\n", "1BH, 40H, 0CH ; ", "\\x1b\\x40\\x0c",
          "1B-40-0C", "[$1B, $40]  # init\n// clear\n0C",
          "const uint8_t a[] PROGMEM = {27, /* @ */ '@',\n0b1100};", "char a[] = \"\\033@\\f\";"}) {
        CAPTURE(std::string(text));
        CHECK(read_capture(text).sent == hex("1B 40 0C"));
    }
}

TEST_CASE("a capture that lost bytes is refused with the remedy") {
    CHECK(has(refusal(capture_text("refuse-od-folded.txt")), "od -v"));
    CHECK(has(refusal(capture_text("refuse-strace-cut.txt")), "-s 65536"));
    CHECK(has(refusal("00000000: 1b40  .@\n00000004: 0c  ."), "does not follow"));
    CHECK(has(refusal("0000000 401b 000c\n0000003\n"), "hexdump -C"));
    CHECK(has(refusal("> 2026/12/18 19:49:02.000279535  length=3 from=0 to=2\n.@."), "socat -x"));
    CHECK(has(refusal("Time [s],Value\n0.1,A\n"), "radix to hexadecimal"));
    CHECK(has(refusal("char a[] = {1, 2,"), "no closing brace"));
    CHECK(has(refusal("1B 40 0C 1F 24 00\n00 00 0O 1F 28 66 11"),
              "capture:2: read as hex: '0O' is not hex"));
}

TEST_CASE("od's offsets may be in any radix") {
    for (const char* text :
         {"000000 1b 40\n*\n00000c 0c\n00000d\n", "0000000 1b 40\n*\n0000014 0c\n0000015\n"}) {
        CHECK(read_capture(text).sent == hex("1B40 1B40 1B40 1B40 1B40 1B40 0C"));
    }
    CHECK(read_capture("0000000 01 02 03 04 05 06 07 08 09\n0000009 0a\n0000010\n").sent.size() ==
          10);
}

TEST_CASE("directions are kept, and can be chosen") {
    const std::string socat = capture_text("socat-x.txt");
    CHECK(read_capture(socat).replies == hex("50"));
    CHECK(read_capture(socat).last_time == 5499us);
    CHECK(read_capture(socat, {.channel = "<"}).sent == hex("50"));
    CHECK(read_capture(capture_text("strace-xx.txt"), {.channel = "2"}).sent ==
          hex("'sending' 0A"));
    CHECK(has(error_from([&] { read_capture(capture_text("strace-xx.txt"), {.channel = "7"}); }),
              "choose 2 or 3"));
    CHECK(read_capture("uart-1: 1B\nuart-1: 43\nuart-2: 5E\n").replies == hex("5E"));
}

TEST_CASE("strace: the port is found among other files, and only what was written counts") {
    const Read read = read_capture(R"(7 openat(AT_FDCWD, "/lib/libc.so", O_RDONLY) = 3
7 read(3, "\177ELF"..., 832) = 832
7 write(4, "a long log line"..., 99) = 99
7 openat(AT_FDCWD, "/dev/ttyUSB0", O_RDWR) = 3
7 write(3, "abcd", 4) = 2
7 write(3, "cd", 2) = -1 EAGAIN (Resource temporarily unavailable)
7 writev(3, [{iov_base="c", iov_len=1}, {iov_base="d = 9", iov_len=5}], 2 <unfinished ...>
8 write(1, "x", 1) = 1
7 <... writev resumed>) = 6
7 read(3, "P", 64) = 1
)");
    CHECK(read.sent == hex("'abcd = 9'"));
    CHECK(read.replies == hex("'P'"));
    CHECK(
        has(refusal("write(3, \"a\", 1) = 1\nwrite(5, \"b\", 1) = 1\n"), "--channel with 3 or 5"));
}

TEST_CASE("strace: a file is followed through redirection, reopening and forks") {
    const std::string shell = R"(1 openat(AT_FDCWD, "/dev/ttyS1", O_WRONLY|O_CREAT) = 3
1 dup2(3, 4) = 4
1 close(3) = 0
1 openat(AT_FDCWD, "log.txt", O_WRONLY|O_CREAT) = 3
1 write(3, "started", 7) = 7
1 clone(child_stack=NULL, flags=SIGCHLD) = 2
2 dup2(4, 1) = 1
2 [00007f0a] write(1, "a", 1) = 1
2 close(4) = 0
1 write(1, "busy", 4) = 4
1 write(4, "b", 1) = 1
1 openat(AT_FDCWD, "/dev/ttyS1", O_WRONLY) = 5
1 write(5, "c", 1) = 1
)";
    CHECK(read_capture(shell).sent == hex("'abc'"));
    CHECK(read_capture(shell, {.channel = "log.txt"}).sent == hex("'started'"));
    CHECK(read_capture(shell, {.channel = "5"}).sent == hex("'c'"));
}

TEST_CASE("strace: a port that appears late in a long log is not mistaken") {
    std::string start;
    while (start.size() < 400'000) {
        start += "read(9, \"a library\", 9) = 9\n";
    }
    const std::string log = "open(\"log\", O_WRONLY) = 3\n";
    const std::string rest =
        "write(3, \"starting\", 8) = 8\nopen(\"./vfd\", O_RDWR) = 4\nioctl(4, TCSETS, {}) = "
        "0\nwrite(4, \"hi\", 2) = 2\n";
    const auto sent = [](const std::string& text) { return read_capture(text, {}, 4096).sent; };
    CHECK(sent(start + log + "ioctl(3, TCGETS, 0x7f) = -1 ENOTTY\n" + rest) == hex("'hi'"));
    CHECK(has(error_from([&] { sent(start + log + rest); }), "--channel with log or ./vfd"));
    CHECK(sent("pipe2([3, 4], 0) = 0\nwrite(4, \"x\", 1) = 1\n" + start +
               rest.substr(rest.find("open"))) == hex("'hi'"));
    CHECK(has(error_from([&] { sent(start); }), "no bytes for the module"));
}

TEST_CASE("what could be read in two ways is refused") {
    CHECK(has(refusal("00000000: 480c401b 6f6c6c65  .@.Hello"), "without -e"));
    CHECK(read_capture("00000000: 00011011 01000000  .@", as_format("xxd")).sent == hex("1B 40"));
    CHECK(has(refusal("0000000 401b 000c\n0000003\n", as_format("od")), "od -v -tx1"));
    CHECK(read_capture("00000000: 1b400c48 656c6c6f  .@.Hello").sent == hex("1B 40 0C 'Hello'"));
    CHECK(has(refusal("{0x1b, 0x50, 12, 72}"), "may be decimal"));
    CHECK(has(refusal("Time [s],Value\n0.1,0x41\n#VALUE!,0x42\n"), "not a time"));
    CHECK(has(refusal("uart-1: 1B\nuart-2: 49\nuart-2: 11\n"), "--channel with uart-1 or uart-2"));
}

TEST_CASE("colours and no-break spaces are no part of a dump") {
    CHECK(read_capture("00000000: \033[1;31m1b\033[0m\033[1;32m40\033[0m  .@\n").sent ==
          hex("1B 40"));
    CHECK(read_capture("0000000\u00A01b\u00A040\n").sent == hex("1B 40"));
}
