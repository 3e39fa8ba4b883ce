#include "capture/captures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

using SourceCases = std::initializer_list<std::pair<std::string_view, std::string_view>>;

}  // namespace

TEST_CASE("program text that writes constants is read without a warning") {
    for (const auto& [text, bytes] : SourceCases{
             {"vfd.print(27, BYTE); vfd.print(27); Serial.print(\"ok\");", "1B '27'"},
             {"const uint8_t a[2] = {27, 64};\nwrite(fd, a, sizeof a);", "1B 40"},
             {"char *s = \"\\033@\";\nwrite(fd, s, strlen(s));", "1B 40"},
             {"uint8_t a[] = {27, 64};\nHAL_UART_Transmit(&huart2, a, 2, 100);", "1B 40"},
             {"a = b'\\x1b@'\nport.write(a)\na = b'\\x0c'\nport.write(a)", "1B 40 0C"},
             {"repeat = 12\nport.write(repeat)", "0C"},
             {"init := []byte{27, 64}\nport.Write(init)", "1B 40"},
             {"with serial.Serial('x') as port:\n    port.write(b'\\x0c')\n", "0C"},
             {"int main(void) {\n  vfd->write(12);\n  return 0;\n}\n", "0C"},
             {"My sketch:\nvoid setup() { vfd.write(12); }\nvoid loop() {}\n", "0C"},
             {"vfd.write(12);\n// vfd.write(1);\n/* vfd.write(2);\n*/", "0C"},
             {"putchar(0x1b);\nputchar(0x40);\nprintf(\"Hi\");\nputs(\"!\");", "1B 40 'Hi!' 0A"},
             {"$ printf '\\033@' | vfd-send", "1B 40"}}) {
        CAPTURE(text);
        const Read read = read_capture(text);
        CHECK(read.format == "source");
        CHECK(read.sent == hex(bytes));
        CHECK(read.doubts == "");
    }
}

TEST_CASE("C's writes to a stream are not taken for the strings in them") {
    for (const std::string_view text :
         {R"(fputs("\x1f$\0\0\0\0Hi", f);)", R"(fprintf(f, "\x1b@100%%");)",
          R"(dprintf(fd, "\x1b@%c", 12);)"}) {
        CAPTURE(text);
        CHECK(has(error_from([&] { read_capture(text); }), "strace"));
    }
}

TEST_CASE("any other statement is refused, with its line and strace") {
    for (const std::string_view statement : {"vfd.write(level);",
                                             "vfd.write(0x30 + 1);",
                                             "vfd.write(bytes(3))",
                                             "vfd.write(b'a' * 3)",
                                             "vfd.write(\"abcd\", 2);",
                                             "vfd.write(0x1234);",
                                             "vfd.print(12, HEX);",
                                             "vfd.write(f'{x}')",
                                             "vfd.write(0x1F",
                                             "vfd.write(a[1]);",
                                             "vfd.write(x++);",
                                             "vfd.write(!(x));",
                                             "vfd.write(*(s));",
                                             "x++;",
                                             "--x;",
                                             "x += 1",
                                             "y = x++;",
                                             "x = 6 // 2",
                                             "y = x // 2",
                                             "if x: y = 2",
                                             "$a[] = 4;",
                                             "x *= 2;",
                                             "y = (x++);",
                                             "y = [draw()]",
                                             "vfd.write((((((((((((((((((((1))))))))))))))))))));",
                                             "a[2] = 4;",
                                             "a[3] = {1, 2, 3};",
                                             "*a = 4;",
                                             "a.append(2)",
                                             "memset(a, 0, 3);",
                                             "x, y = 1, 2",
                                             "#if 0",
                                             "#ifdef DEBUG",
                                             "#undef x",
                                             "if (x) vfd.write(1);",
                                             "if x:",
                                             "else {",
                                             "for (int i = 0; i < 9; i++) {",
                                             "while (x) {",
                                             "do {",
                                             "goto start;",
                                             "def draw():",
                                             "vfd.clear();",
                                             "clear_screen();",
                                             "vfd << \"Hi\";",
                                             "\"\"\"",
                                             "write(fd, s, sizeof(s));",
                                             "write(fd, a, sizeof(s));",
                                             "write(fd, a, sizeof(a) - 1);",
                                             "write(fd, a, sizeof(a[0]));",
                                             "write(buffer, 3);",
                                             "int w[] = {1, 2};",
                                             "byte padded[8] = {1, 2};",
                                             "byte *p = a;",
                                             "vfd.write(s.encode('utf-16'))",
                                             "printf '%s' \"$1\" >/dev/ttyS0",
                                             "echo \"$HOME\" >/dev/ttyS0",
                                             "cat logo >/dev/ttyS0",
                                             "} void loop() { vfd.write(1);",
                                             "return vfd.clear();",
                                             "int n = draw(vfd);"}) {
        CAPTURE(statement);
        const std::string message =
            refusal("byte x = 1; byte a[] = {1, 2, 3}; char s[] = \"ab\"; vfd.write(0x1B);\n" +
                    std::string(statement));
        CHECK(has(message, "capture:2:"));
        CHECK(has(message, "strace"));
    }
    CHECK(has(refusal("a.write(27); b.write(12);"), "--channel with a or b"));
}

TEST_CASE("a string that languages send differently is warned of") {
    for (const std::string_view text :
         {"vfd.write(\"\\x1f$\\x00\");", "vfd.write(\"\\x0cDoor\");", "port.write('\\x0c\\xf8')",
          "fwrite($h, \"\\f$name\");", "print('\\x1b@')", "echo -e '\\0331' >/dev/ttyS0"}) {
        CAPTURE(text);
        CHECK(has(read_capture(text).doubts, "languages differ"));
    }
}

TEST_CASE("arrays that other code may change are warned of, and #if among them is refused") {
    CHECK(has(read_capture("char a[] = {27, 64, 12};\na[2] = 4;\n").doubts, "--input c-array"));
    CHECK(has(refusal("char a[] = {27,\n#if 0\n1,\n#endif\n64};\n"), "capture:2:"));
    CHECK(has(refusal("#if 0\nchar a[] = {1};\n#endif\nchar b[] = {27};\n"), "capture:1:"));
    CHECK(read_capture("#ifndef A_H\nchar a[] = {27, 64};\n#endif\n").sent == hex("1B 40"));
    CHECK(read_capture("char a[] = {27, 64};\nfor (;;) write(fd, a, n);\n", as_format("c-array"))
              .sent == hex("1B 40"));
}
