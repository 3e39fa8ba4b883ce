#include "vfd/base/text_decoder.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
    std::string_view bytes;
    std::string_view encoding;
};

// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
constexpr std::array<ByteOrderMark, 5> byte_order_marks{{{"\xEF\xBB\xBF"sv, "UTF-8"},
                                                         {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                         {"\xFF\xFE"sv, "UTF-16LE"},
                                                         {"\xFE\xFF"sv, "UTF-16BE"}}};

/// True for the start of a character whose other bytes are still to come.
bool may_become_utf8(std::string_view start) {
    const auto lead = static_cast<Byte>(start.front());
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    return lead >= 0xC2 && lead <= 0xF4 && start.size() < length &&
           std::all_of(start.begin() + 1, start.end(), [](char c) { return (c & 0xC0) == 0x80; });
}

}  // namespace

void TextDecoder::Closer::operator()(void* converter) const {
    ::iconv_close(converter);
}

TextDecoder::TextDecoder(std::string encoding, OnInvalid on_invalid) : on_invalid_(on_invalid) {
    use(std::move(encoding));
}

void TextDecoder::use(std::string encoding) {
    encoding_ = std::move(encoding);
    converter_.reset();
    if (equal_ignoring_case(encoding_, "UTF-8") || encoding_ == unchecked) {
        return;
    }
    iconv_t converter = ::iconv_open("UTF-8", encoding_.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw UsageError(fmt::format("unknown encoding '{}'", encoding_),
                         "'iconv -l' lists the names; common ones are latin1, cp1252 and sjis");
    }
    converter_.reset(converter);
}

std::string TextDecoder::feed(ByteSpan bytes) {
    if (!has_stopped()) {
        pending_ += as_text(bytes);
    }
    return decode(false);
}

std::string TextDecoder::finish() {
    return decode(true);
}

std::string TextDecoder::decode(bool at_end) {
    mark_read_ = mark_read_ || read_mark(at_end);
    if (has_stopped() || !mark_read_) {
        return {};
    }
    std::string text;
    std::string_view rest = pending_;
    while (take_valid(rest, text) || (at_end && !rest.empty())) {
        if (!failed()) {
            first_invalid_ = offset_ + (pending_.size() - rest.size());
        }
        if (has_stopped()) {
            break;
        }
        append_utf8(text, U'\uFFFD');
        rest.remove_prefix(invalid_length(rest));
    }
    const std::size_t used = pending_.size() - rest.size();
    offset_ += used;
    pending_.erase(0, used);
    return text;
}

bool TextDecoder::read_mark(bool at_end) {
    for (const ByteOrderMark& mark : byte_order_marks) {
        if (pending_.starts_with(mark.bytes)) {
            use(std::string(mark.encoding));
            pending_.erase(0, mark.bytes.size());
            offset_ = mark.bytes.size();
            return true;
        }
        if (!at_end && mark.bytes.starts_with(pending_)) {
            return false;
        }
    }
    return true;
}

bool TextDecoder::take_valid(std::string_view& rest, std::string& text) {
    if (converter_) {
        return convert(rest, text);
    }
    if (encoding_ == unchecked) {
        text += rest;
        rest.remove_prefix(rest.size());
        return false;
    }
    const std::string_view all = rest;
    while (take_utf8(rest)) {
    }
    text += all.substr(0, all.size() - rest.size());
    return !rest.empty() && !may_become_utf8(rest);
}

bool TextDecoder::convert(std::string_view& rest, std::string& text) {
    char* in = const_cast<char*>(rest.data());  // iconv only reads it.
    std::size_t in_left = rest.size();
    std::array<char, 4096> buffer{};
    int problem = E2BIG;
    while (problem == E2BIG) {
        char* out = buffer.data();
        std::size_t out_left = buffer.size();
        problem = ::iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX ? errno : 0;
        text.append(buffer.data(), out);
    }
    rest.remove_prefix(rest.size() - in_left);
    return problem == EILSEQ;
}

/// How many bytes one U+FFFD stands for, so that decoding goes on in step with the characters.
std::size_t TextDecoder::invalid_length(std::string_view rest) const {
    std::size_t length = 1;
    const std::string name = lower_case(encoding_);
    if (!converter_) {
        while (length < rest.size() && may_become_utf8(rest.substr(0, length + 1))) {
            ++length;
        }
    } else if (contains(name, "utf-16") || contains(name, "utf16") || contains(name, "ucs-2")) {
        length = 2;
    } else if (contains(name, "utf-32") || contains(name, "utf32") || contains(name, "ucs-4")) {
        length = 4;
    }
    return std::min(length, rest.size());
}

}  // namespace vfd
