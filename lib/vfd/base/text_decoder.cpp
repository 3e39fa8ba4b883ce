#include "vfd/base/text_decoder.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/names.h"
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

TextDecoder::TextDecoder(std::string encoding) {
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
    if (!failed_) {
        pending_ += as_text(bytes);
    }
    return decode(false);
}

std::string TextDecoder::finish() {
    std::string text = decode(true);
    failed_ = failed_ || !pending_.empty();
    return text;
}

std::string TextDecoder::decode(bool at_end) {
    mark_read_ = mark_read_ || read_mark(at_end);
    if (failed_ || !mark_read_) {
        return {};
    }
    const std::size_t before = pending_.size();
    std::string text = converter_ ? convert() : check_utf8();
    offset_ += before - pending_.size();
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

std::string TextDecoder::check_utf8() {
    if (encoding_ == unchecked) {
        return std::exchange(pending_, {});
    }
    std::string_view rest = pending_;
    while (take_utf8(rest)) {
    }
    failed_ = !rest.empty() && !may_become_utf8(rest);
    std::string text = pending_.substr(0, pending_.size() - rest.size());
    pending_.erase(0, text.size());
    return text;
}

std::string TextDecoder::convert() {
    std::string text;
    char* in = pending_.data();
    std::size_t in_left = pending_.size();
    std::array<char, 4096> buffer{};
    int problem = E2BIG;
    while (problem == E2BIG) {
        char* out = buffer.data();
        std::size_t out_left = buffer.size();
        problem = ::iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX ? errno : 0;
        text.append(buffer.data(), out);
    }
    failed_ = problem == EILSEQ;
    pending_.erase(0, pending_.size() - in_left);
    return text;
}

}  // namespace vfd
