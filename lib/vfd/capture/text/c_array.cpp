// The initialisers of C arrays, as xxd -i writes them and as firmware holds them.

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/c_source.h"
#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

class CArray final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        const std::string code = comments_.strip(line);
        Record record;
        std::string_view rest = trim(code);
        if (depth_ == 0) {
            check_stated_length(rest);
        }
        while (!rest.empty() && !rest.starts_with('#')) {
            take_token(rest, record.bytes);
            rest = trim(rest);
        }
        count_ += std::ssize(record.bytes);
        out.push_back(std::move(record));
    }

    void finish(Records& /*out*/) override {
        if (depth_ > 0 || count_ == 0) {
            throw InputError(count_ == 0 ? "it holds no array of bytes"
                                         : "bytes were lost: the array has no closing brace",
                             "copy the whole array");
        }
    }

private:
    void take_token(std::string_view& rest, Bytes& bytes) {
        const char first = rest.front();
        const bool in_data = depth_ > 0 || after_equals_;
        if (in_data && (first == '"' || first == '\'')) {
            const auto text = take_c_string(rest);
            if (!text) {
                throw InputError("a string has no end, or an unknown escape");
            }
            append(bytes, *text);
            return;
        }
        const std::string_view word =
            rest.substr(0, std::max<std::size_t>(1, rest.find_first_of(" \t,;{}=")));
        rest.remove_prefix(word.size());
        if (first == '{' && (in_data || count_ == 0)) {
            ++depth_;
        } else if (first == '}' && depth_ > 0) {
            --depth_;
        }
        after_equals_ = first == '=';
        if (depth_ > 0 && std::string_view(",{}").find(first) == std::string_view::npos) {
            const long long value =
                parse_c_integer(word.substr(0, word.find_first_of("uU"))).value_or(-1);
            if (value < 0 || value > 0xFF) {
                throw InputError(fmt::format("'{}' is not a byte", word.substr(0, 20)));
            }
            bytes.push_back(static_cast<Byte>(value));
        }
    }

    /// xxd -i ends with "unsigned int NAME_len = COUNT;".
    void check_stated_length(std::string_view code) {
        const auto words = split_words(code, " \t=;");
        if (words.size() == 4 && words[2].ends_with("_len") && count_ > counted_) {
            if (parse_c_integer(words[3]) != count_ - counted_) {
                throw InputError(fmt::format("bytes were lost: the array holds {}, not {}",
                                             count_ - counted_, words[3]),
                                 "copy the whole array, or correct its length");
            }
            counted_ = count_;
        }
    }

    CommentStripper comments_;
    int depth_ = 0;
    bool after_equals_ = false;
    long long count_ = 0;
    long long counted_ = 0;
};

}  // namespace

bool declares_c_array(SampleLines lines) {
    return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
        const auto words = split_words(line.substr(0, line.find('[')), " \t*");
        const bool has_byte_type =
            std::any_of(words.begin(), words.end(), [](std::string_view word) {
                return word == "char" || word == "byte" || word == "u8" || word.ends_with("int8_t");
            });
        // Java and C# put the brackets on the type, and have casts and signs: "byte[] a".
        return has_byte_type && !words.back().ends_with("byte") &&
               line.find('=', line.find(']')) != std::string_view::npos &&
               line.find('=') > line.find(']');
    });
}

CaptureFormat c_array_format() {
    return {.name = "c-array",
            .confidence = [](SampleLines lines) { return clear_if(declares_c_array(lines)); },
            .make_parser = make_parser<CArray>};
}

}  // namespace vfd
