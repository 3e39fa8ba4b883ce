#include "support/files.h"

#include <sys/stat.h>

#include <filesystem>

#include "support/values.h"
#include "vfd/base/input_file.h"
#include "vfd/base/output_file.h"

using namespace vfd;
using namespace vfd::test;

TEST_CASE("an output file changes only on commit, and leaves nothing beside it") {
    const Scratch scratch;
    const std::string path = scratch.path("out");
    save_file(path, hex("'old'"));
    {
        OutputFile abandoned(path);
        abandoned.write(hex("'half'"));
    }
    CHECK(read_file(path) == hex("'old'"));
    save_file(path, hex("'new'"));
    CHECK(read_file(path) == hex("'new'"));
    CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 1);
}

TEST_CASE("replacing a file keeps its mode and the link to it") {
    const Scratch scratch;
    std::filesystem::create_symlink("real", scratch.path("link"));
    save_file(scratch.path("link"), hex("01"));
    ::chmod(scratch.path("real").c_str(), 0600);
    save_file(scratch.path("link"), hex("02"));
    CHECK(std::filesystem::is_symlink(scratch.path("link")));
    CHECK(read_file(scratch.path("real")) == hex("02"));
    CHECK(std::filesystem::status(scratch.path("real")).permissions() ==
          std::filesystem::perms(0600));
}

TEST_CASE("file errors name the file and the cause") {
    const Scratch scratch;
    CHECK(has(error_from([&] { save_file(scratch.path("no/out"), {}); }),
              "no/out: cannot write: no such file"));
    CHECK(has(error_from([&] { read_file(scratch.path("gone")); }), "gone: cannot open"));
    CHECK(has(error_from([&] { read_file(scratch.path()); }), "is a directory"));
}

TEST_CASE("reading stops at the limit") {
    const Bytes five = hex("01 02 03 04 05");
    CHECK(MemorySource(five, "five", 2).read_all(5) == five);
    CHECK(has(error_from([&] { MemorySource(five, "five", 2).read_all(4); }), "limit of 4 bytes"));
}

TEST_CASE("a file over the limit is refused before any of it is read") {
    const Scratch scratch;
    save_file(scratch.path("five"), hex("01 02 03 04 05"));
    InputFile file(scratch.path("five"));
    CHECK(has(error_from([&] { file.read_all(4); }), "limit of 4 bytes"));
    CHECK(file.bytes_left() == 5);
    CHECK(file.read_all(5).size() == 5);
    CHECK(file.bytes_left() == 0);
}

TEST_CASE("a source of unknown size is refused once it passes the limit") {
    InputFile endless("/dev/zero");
    CHECK_FALSE(endless.bytes_left());
    CHECK(has(error_from([&] { endless.read_all(100'000); }), "limit of 100000 bytes"));
}
