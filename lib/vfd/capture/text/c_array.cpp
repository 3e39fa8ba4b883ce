// The initialisers of C arrays, as xxd -i writes them and as firmware holds them.

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/c_source/lexer.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

class CArrays final : public CaptureParser {
public:
    explicit CArrays(const CaptureSample& opening) : is_given_(opening.format_is_given) {}

    void parse(std::string_view line, Records& out) override {
        if (is_conditional_directive(line) &&
            (depth_ > 0 || (!is_given_ && !contains(line, "#ifndef")))) {
            throw InputError(quoted_excerpt(line) + " decides which bytes count, and is not obeyed",
                             "remove it and the lines that it turns off");
        }
        if (depth_ == 0) {
            check_stated_length(line);
        }
        Record record;
        lexer_.start_line(line);
        for (CToken token = lexer_.next(); token.kind != CToken::Kind::End && !token.is('#');
             token = lexer_.next()) {
            if (token.kind != CToken::Kind::Comment) {
                take_token(token, record.bytes);
            }
            // A second array, an element or a call may change what is sent.
            if (!is_given_ && depth_ == 0 && (count_ > 0 || !record.bytes.empty()) &&
                (token.is('[') || token.is('('))) {
                other_code_.raise(out,
                                  "every array's first values are joined, and other code is not "
                                  "followed; --input c-array confirms that");
            }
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
    void take_token(const CToken& token, Bytes& bytes) {
        const bool in_data = depth_ > 0 || after_equals_;
        if (token.kind == CToken::Kind::String && (depth_ > 0 || (in_data && !token.number()))) {
            const auto text = token.string();
            if (!text) {
                throw InputError("a string has no end, or an unknown escape",
                                 "copy the whole array");
            }
            append(bytes, *text);
            return;
        }
        after_equals_ = token.is('=');
        if (token.is('{') && (in_data || count_ == 0)) {
            ++depth_;
        } else if (token.is('}') && depth_ > 0) {
            --depth_;
        } else if (depth_ > 0 && !token.is(',') && !token.is('\\')) {
            const auto value = token.number();
            if (!value || *value > 0xFF) {
                throw InputError(fmt::format("{} is not a byte", quoted_excerpt(token.text)),
                                 "write each value as a number from 0 to 255");
            }
            bytes.push_back(static_cast<Byte>(*value));
        }
    }

    /// xxd -i ends with "unsigned int NAME_len = COUNT;".
    void check_stated_length(std::string_view code) {
        const auto words = split_words(code, " \t=;");
        if (words.size() == 4 && words[2].ends_with("_len") && count_ > counted_) {
            if (parse_c_literal(words[3]) != count_ - counted_) {
                throw InputError(fmt::format("bytes were lost: the array holds {}, not {}",
                                             count_ - counted_, words[3]),
                                 "copy the whole array, or correct its length");
            }
            counted_ = count_;
        }
    }

    bool is_given_;
    CLexer lexer_;
    SingleDoubt other_code_;
    int depth_ = 0;
    bool after_equals_ = false;
    long long count_ = 0;
    long long counted_ = 0;
};

bool declares_c_array(std::string_view line) {
    const auto words = split_words(line.substr(0, line.find('[')), " \t*");
    const bool has_byte_type = std::any_of(words.begin(), words.end(), [](std::string_view word) {
        return word == "char" || word == "byte" || word == "u8" || word.ends_with("int8_t");
    });
    // Java and C# put the brackets on the type, and have casts and signs: "byte[] a".
    return has_byte_type && !words.back().ends_with("byte") &&
           line.find('=', line.find(']')) != std::string_view::npos;
}

}  // namespace

CaptureFormat c_array_format() {
    return {.name = "c-array",
            .has_signature = [](SampleLines lines) { return has_line(lines, declares_c_array); },
            .make_parser = make_parser<CArrays>,
            .kind = FormatKind::Text};
}

}  // namespace vfd
