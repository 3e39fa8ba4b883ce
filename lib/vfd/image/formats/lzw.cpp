#include "vfd/image/formats/lzw.h"

#include <algorithm>
#include <bit>
#include <vector>

namespace vfd {
namespace {

constexpr int widest_code = 12;

/// Gives codes of any width, low bits first.
class CodeReader {
public:
    explicit CodeReader(ByteSpan bytes) : bytes_(bytes) {}

    std::optional<std::size_t> next(int width) {
        while (held_ < width && !bytes_.empty()) {
            bits_ |= std::uint32_t{bytes_.front()} << held_;
            bytes_ = bytes_.subspan(1);
            held_ += 8;
        }
        if (held_ < width) {
            return std::nullopt;
        }
        const std::size_t code = bits_ & ((1U << width) - 1);
        bits_ >>= width;
        held_ -= width;
        return code;
    }

private:
    ByteSpan bytes_;
    std::uint32_t bits_ = 0;
    int held_ = 0;
};

/// What a code stands for: a stretch of the indices that are already unpacked.
struct Phrase {
    std::size_t start;
    std::size_t length;
};

}  // namespace

Bytes unpack_lzw(ByteSpan codes, int index_bits, std::size_t count) {
    const std::size_t clear_code = std::size_t{1} << index_bits;
    const std::size_t first_phrase = clear_code + 2;
    CodeReader reader(codes);
    // It starts as after a clear code, which some programs leave out.
    std::vector<Phrase> phrases;
    Bytes indices;
    while (indices.size() < count) {
        const std::size_t highest_code = first_phrase + phrases.size() - 1;
        const auto code = reader.next(static_cast<int>(std::bit_width(highest_code)));
        if (code == clear_code) {
            phrases.clear();
            continue;
        }
        const std::size_t start = indices.size();
        if (code && *code < std::min<std::size_t>(clear_code, 256)) {
            indices.push_back(static_cast<Byte>(*code));
        } else if (code && *code >= first_phrase && *code <= highest_code) {
            // One at a time, since the newest phrase ends with the index that it starts with.
            const Phrase phrase = phrases[*code - first_phrase];
            for (std::size_t i = 0; i < phrase.length; ++i) {
                indices.push_back(indices[phrase.start + i]);
            }
        } else {
            break;
        }
        // Each code makes a phrase of its own indices and the one that comes next.
        if (highest_code + 1 < std::size_t{1} << widest_code) {
            phrases.push_back({start, indices.size() - start + 1});
        }
    }
    indices.resize(std::min(indices.size(), count));
    return indices;
}

}  // namespace vfd
