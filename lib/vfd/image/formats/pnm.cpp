#include "vfd/image/formats/pnm.h"

#include <algorithm>

#include "vfd/base/error.h"

namespace vfd {
namespace {

constexpr int largest_sample = 65535;

bool is_decimal(int byte) {
    return byte >= '0' && byte <= '9';
}

class PnmParser {
public:
    explicit PnmParser(PeekSource& input) : input_(&input) {}

    Picture parse() {
        const int kind = take(2)[1] - '0';
        const long long width = number();
        const Size size = checked_picture_size(width, number(), input_->name());
        const bool one_bit = kind == 1 || kind == 4;
        maximum_ = one_bit ? 1 : number();
        if (maximum_ < 1 || maximum_ > largest_sample) {
            fail("its maximum value is not between 1 and 65535");
        }
        if (kind > 3) {
            skip_comment();
            take(1);
        }
        // Memory grows with the rows that really come, not with what the header claims.
        const int channels = kind % 3 == 0 ? 3 : 1;
        for (int y = 0; y < size.height; ++y) {
            read_row(kind, size.width * channels);
        }
        return Picture::from(size, channels, std::move(pixels_));
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw damaged_picture(input_->name(), "PNM", cause);
    }

    int peek() {
        const ByteSpan ahead = input_->peek(1);
        return ahead.empty() ? -1 : ahead.front();
    }

    ByteSpan take(std::size_t count) {
        const ByteSpan ahead = input_->peek(count);
        if (ahead.size() < count) {
            fail("it is cut short");
        }
        input_->skip(count);
        return ahead.first(count);
    }

    void skip_comment() {
        for (bool inside = peek() == '#'; inside; inside = peek() != '\n' && peek() != '\r') {
            take(1);
        }
    }

    int digit() {
        for (skip_comment(); is_pnm_space(peek()); skip_comment()) {
            take(1);
        }
        const int byte = take(1).front();
        if (!is_decimal(byte)) {
            fail("a number is missing");
        }
        return byte - '0';
    }

    long long number() {
        constexpr long long too_large = 1'000'000'000'000;
        long long value = digit();
        while (is_decimal(peek())) {
            value = std::min(too_large, value * 10 + digit());
        }
        return value;
    }

    void add_sample(long long value) {
        if (value > maximum_) {
            fail("a value is above its maximum");
        }
        pixels_.push_back(static_cast<Byte>((value * 255 + maximum_ / 2) / maximum_));
    }

    void read_row(int kind, int samples) {
        if (kind == 4) {
            const ByteSpan row = take((samples + 7) / 8);
            pixels_.resize(pixels_.size() + samples);
            const std::span out = std::span(pixels_).last(samples);
            for (int x = 0; x < samples; ++x) {
                out[x] = (row[x / 8] << (x % 8) & 0x80) != 0 ? 0 : 255;
            }
        } else if (kind > 4 && maximum_ == 255) {
            append(pixels_, take(samples));
        } else {
            for (int i = 0; i < samples; ++i) {
                add_sample(sample(kind));
            }
        }
    }

    long long sample(int kind) {
        if (kind == 1) {
            const int bit = digit();
            return bit > 1 ? bit : 1 - bit;
        }
        if (kind <= 3) {
            return number();
        }
        const ByteSpan bytes = take(maximum_ > 255 ? 2 : 1);
        return bytes.size() == 2 ? bytes[0] * 256 + bytes[1] : bytes[0];
    }

    PeekSource* input_;
    long long maximum_ = 1;
    Bytes pixels_;
};

}  // namespace

bool is_pnm_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

bool is_pnm(ByteSpan start) {
    return start.size() >= 3 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6' &&
           (is_pnm_space(start[2]) || start[2] == '#');
}

Picture read_pnm(PeekSource& input) {
    return PnmParser(input).parse();
}

}  // namespace vfd
