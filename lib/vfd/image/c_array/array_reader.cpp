#include "vfd/image/c_array/array_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/image/c_array/array_clues.h"

namespace vfd {
namespace {

/// A layout is beyond doubt when it describes the picture in this many fewer bits than any other,
/// which is odds of 8 to 1.
constexpr double convincing_bits = 3;

/// To overrule a tool's default takes more: this share of the description, on top of those bits.
constexpr double overruling_share = 0.1;

std::string layout_names() {
    std::vector<std::string_view> names;
    std::transform(all_array_layouts.begin(), all_array_layouts.end(), std::back_inserter(names),
                   [](ArrayLayout layout) { return name_of(layout); });
    return list_of(names);
}

/// Works out the size and layout of one array, and unpacks it.
class ArrayReader {
public:
    ArrayReader(const CArray& array, const SourceIndex& source, std::string_view file,
                const ArrayOptions& options)
        : array_(&array), file_(file), options_(&options), clues_(find_array_clues(array, source)) {
        if (options.size) {
            clues_.own_sizes = {{options.size->width, options.size->height}};
        }
        if (options.layout) {
            clues_.layout = options.layout;
            clues_.layout_is_certain = true;
        }
    }

    bool has_size() const {
        return !clues_.own_sizes.empty() || !fitting(clues_.other_sizes).empty() ||
               size_in_first_values();
    }

    std::vector<Bitmap> read() const {
        if (!array_->fault.empty()) {
            refuse(array_->fault);
        }
        const Size size = choose_size();
        const Bytes bytes = to_bytes();
        std::vector<ByteSpan> frames;
        const std::size_t frame_size = frame_values(size) * bytes_per_value();
        for (std::size_t at = bytes.size() % frame_size; at < bytes.size(); at += frame_size) {
            frames.push_back(ByteSpan(bytes).subspan(at, frame_size));
        }
        const ArrayLayout layout = choose_layout(frames, size);
        std::vector<Bitmap> pictures;
        pictures.reserve(frames.size());
        for (const ByteSpan frame : frames) {
            pictures.push_back(unpack_array(frame, padded(size), layout).crop(Rect::at({}, size)));
        }
        return pictures;
    }

private:
    [[noreturn]] void refuse(std::string_view cause, std::string remedy = {}) const {
        throw InputError(
            fmt::format("{}:{}: {}: {}", file_, array_->line, array_->shown_name(), cause),
            std::move(remedy));
    }

    /// The oldest XBM files have 16 dots to a value.
    std::size_t bytes_per_value() const {
        return array_->is_declared_with({"short"}) && clues_.layout == ArrayLayout::RowsLsb ? 2 : 1;
    }

    Size padded(Size size) const {
        return bytes_per_value() == 2 ? Size{(size.width + 15) / 16 * 16, size.height} : size;
    }

    std::size_t values_for(Size size, ArrayLayout layout) const {
        return packed_size(padded(size), layout) / bytes_per_value();
    }

    Bytes to_bytes() const {
        const std::size_t bits = 8 * bytes_per_value();
        Bytes bytes;
        for (const std::uint32_t value : array_->values) {
            if (value >> bits != 0) {
                refuse(fmt::format("{:#x} is not a value of {} bits", value, bits),
                       "export the picture with one bit for each pixel");
            }
            for (std::size_t shift = 0; shift < bits; shift += 8) {
                bytes.push_back(static_cast<Byte>(value >> shift));
            }
        }
        return bytes;
    }

    /// The layouts in which a picture of `size` takes `count` values.
    std::vector<ArrayLayout> layouts_for(Size size, std::size_t count) const {
        std::vector<ArrayLayout> layouts;
        for (const ArrayLayout layout : all_array_layouts) {
            const bool may_be = !clues_.layout_is_certain || layout == clues_.layout;
            if (may_be && values_for(size, layout) == count) {
                layouts.push_back(layout);
            }
        }
        return layouts;
    }

    /// The length of the array's inner lists, if they are all alike. Otherwise 0.
    std::size_t part_length() const {
        const std::vector<std::size_t>& starts = array_->part_starts;
        const std::size_t length = starts.empty() ? 0 : array_->values.size() / starts.size();
        for (std::size_t i = 0; i < starts.size(); ++i) {
            if (starts[i] != i * length) {
                return 0;
            }
        }
        return length * starts.size() == array_->values.size() ? length : 0;
    }

    /// How many values make one picture of `size`: all of them, all but a leading width and
    /// height, or those of an inner list. 0 if the array cannot hold such a picture.
    std::size_t frame_values(Size size) const {
        const std::vector<std::uint32_t>& values = array_->values;
        const bool starts_with_size = values.size() > 4 && std::cmp_equal(values[0], size.width) &&
                                      std::cmp_equal(values[1], size.height);
        for (const std::size_t count :
             {values.size(), starts_with_size ? values.size() - 2 : 0, part_length()}) {
            if (!layouts_for(size, count).empty()) {
                return count;
            }
        }
        return 0;
    }

    /// Those of `written` that the array can hold, each once.
    std::vector<Size> fitting(const std::vector<WrittenSize>& written) const {
        std::vector<Size> sizes;
        for (const auto& [width, height] : written) {
            if (std::min(width, height) < 1 || std::max(width, height) > longest_picture_side) {
                continue;
            }
            const Size size{static_cast<int>(width), static_cast<int>(height)};
            if (frame_values(size) > 0 && std::count(sizes.begin(), sizes.end(), size) == 0) {
                sizes.push_back(size);
            }
        }
        return sizes;
    }

    std::optional<Size> size_in_first_values() const {
        if (!clues_.may_start_with_size || array_->values.size() < 2) {
            return std::nullopt;
        }
        const auto sizes = fitting({{array_->values[0], array_->values[1]}});
        if (sizes.empty() || frame_values(sizes[0]) != array_->values.size() - 2) {
            return std::nullopt;
        }
        return sizes[0];
    }

    /// The size of the picture that the source shows, if it does.
    std::vector<WrittenSize> size_of_binary_rows() const {
        const std::size_t length = array_->binary_row_length;
        if (length == 0) {
            return {};
        }
        const std::size_t count = part_length() > length ? part_length() : array_->values.size();
        return {{static_cast<long long>(8 * length), static_cast<long long>(count / length)}};
    }

    Size choose_size() const {
        const std::string remedy = "give its size in dots with --array-size WxH";
        if (const auto own = fitting(clues_.own_sizes); !own.empty()) {
            return checked_picture_size(own[0].width, own[0].height, file_);
        }
        if (!clues_.own_sizes.empty()) {
            const auto [width, height] = clues_.own_sizes.front();
            const std::size_t needed = values_for(checked_picture_size(width, height, file_),
                                                  clues_.layout.value_or(ArrayLayout::RowsMsb));
            refuse(fmt::format("{}x{} needs {} values, but it has {}", width, height, needed,
                               array_->values.size()),
                   "it must have one bit for each pixel; --array-size and --layout overrule the "
                   "source");
        }
        if (const auto size = size_in_first_values()) {
            return *size;
        }
        std::vector<Size> sizes = fitting(clues_.other_sizes);
        if (sizes.empty()) {
            sizes = fitting(size_of_binary_rows());
        }
        if (sizes.empty()) {
            refuse(fmt::format("the source gives no size for its {} values", array_->values.size()),
                   remedy);
        }
        if (sizes.size() > 1) {
            refuse(fmt::format("it could be {}x{} or {}x{}", sizes[0].width, sizes[0].height,
                               sizes[1].width, sizes[1].height),
                   remedy);
        }
        return checked_picture_size(sizes[0].width, sizes[0].height, file_);
    }

    struct Reading {
        ArrayLayout layout;
        double bits = 0;
        std::vector<Bitmap> sample;
    };

    /// The array in each layout that it could have, the most like a picture first.
    std::vector<Reading> readings(std::span<const ByteSpan> frames, Size size,
                                  const std::vector<ArrayLayout>& layouts) const {
        constexpr std::size_t frames_sampled = 16;
        std::vector<Reading> all;
        for (const ArrayLayout layout : layouts) {
            Reading reading{layout};
            for (const ByteSpan frame : frames.first(std::min(frames.size(), frames_sampled))) {
                reading.sample.push_back(unpack_array(frame, padded(size), layout));
                reading.bits += description_length(reading.sample.back());
            }
            all.push_back(std::move(reading));
        }
        std::stable_sort(all.begin(), all.end(),
                         [](const Reading& a, const Reading& b) { return a.bits < b.bits; });
        return all;
    }

    ArrayLayout choose_layout(std::span<const ByteSpan> frames, Size size) const {
        const std::vector<ArrayLayout> layouts = layouts_for(size, frame_values(size));
        if (layouts.size() == 1) {
            return layouts.front();
        }
        const std::vector<Reading> all = readings(frames, size, layouts);
        const Reading& best = all.front();
        // Binary is written so that each line looks like a row of the picture.
        const bool shows_rows = std::cmp_equal(array_->binary_row_length, (size.width + 7) / 8);
        const auto expected = shows_rows ? ArrayLayout::RowsMsb : clues_.layout;
        if (!expected) {
            refuse("the source does not say how its dots are packed",
                   fmt::format("give --layout {}; it looks most like {}", layout_names(),
                               name_of(best.layout)));
        }
        const auto usual = std::find_if(all.begin(), all.end(), [&](const Reading& reading) {
            return reading.layout == expected;
        });
        const bool is_overruled =
            usual == all.end() ||
            usual->bits > best.bits * (1 + overruling_share) + convincing_bits;
        const Reading& chosen = is_overruled ? best : *usual;
        const auto rival = std::find_if(all.begin(), all.end(), [&](const Reading& other) {
            return other.sample != chosen.sample;
        });
        if (rival != all.end() &&
            (is_overruled || (!shows_rows && rival->bits < chosen.bits + convincing_bits))) {
            options_->warn(fmt::format(
                "{}:{}: {}: the source does not say how its dots are packed, so --layout {} is a "
                "guess; if it looks wrong, try --layout {}",
                file_, array_->line, array_->shown_name(), name_of(chosen.layout),
                name_of(rival->layout)));
        }
        return chosen.layout;
    }

    const CArray* array_;
    std::string_view file_;
    const ArrayOptions* options_;
    ArrayClues clues_;
};

}  // namespace

bool has_known_size(const CArray& array, const SourceIndex& source, const ArrayOptions& options) {
    return ArrayReader(array, source, "", options).has_size();
}

std::vector<Bitmap> read_array(const CArray& array, const SourceIndex& source,
                               std::string_view file, const ArrayOptions& options) {
    return ArrayReader(array, source, file, options).read();
}

}  // namespace vfd
