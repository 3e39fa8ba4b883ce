#include "fuzz/picture_targets.h"

#include <stdexcept>

#include "vfd/base/strings.h"
#include "vfd/chart/numbers.h"
#include "vfd/image/convert/convert.h"
#include "vfd/image/formats/bmp.h"
#include "vfd/image/formats/bmp_header.h"
#include "vfd/image/formats/exif.h"
#include "vfd/image/formats/gif.h"
#include "vfd/image/formats/jpeg.h"
#include "vfd/image/formats/jpeg_decoder.h"
#include "vfd/image/formats/png.h"
#include "vfd/image/formats/pnm.h"
#include "vfd/image/formats/tga.h"
#include "vfd/image/picture_reader.h"

namespace vfd::test {
namespace {

/// A few bytes can order a huge picture, which would only slow the search.
constexpr std::uint64_t most_fuzzed_pixels = 1 << 16;

void convert_into_box(const Picture& picture, std::size_t choice, Size box = {9, 7}) {
    const ConvertOptions options{.box = box, .fit = static_cast<Fit>(choice % 5)};
    if (Converter(options).convert(picture, false).size() != box) {
        throw std::logic_error("a picture fills its box");
    }
}

void convert_frames(const PictureFile& file, std::size_t choice) {
    for (int frame = 0; frame < file.frame_count; ++frame) {
        convert_into_box(file.next(), choice);
    }
}

/// Refusal is a right answer to bad input.
template <class Read>
void with_file(ByteSpan input, Read read) {
    MemorySource source(input, "input", 5);
    PeekSource peek(source);
    Lookahead file(peek, "fuzzed");
    try {
        read(file);
    } catch (const InputError&) {
        return;
    }
}

}  // namespace

void fuzz_pnm_and_xbm(ByteSpan input) {
    if (!is_pnm(input)) {
        fuzz_c_array(input);
        return;
    }
    with_file(input, [&](Lookahead& /*file*/) {
        MemorySource source(input, "input", 5);
        PictureReader reader(source);
        while (const auto picture = reader.next()) {
            convert_into_box(*picture, input.size());
        }
    });
}

void fuzz_bmp(ByteSpan input) {
    with_file(input, [&](Lookahead& file) {
        const BmpHeader header = read_bmp_header(file);
        if (header.coding != BmpHeader::Coding::HoldsFile &&
            static_cast<std::uint64_t>(header.size.width) * header.size.height <=
                most_fuzzed_pixels) {
            convert_frames(read_bmp(file), input.size());
        }
    });
}

void fuzz_gif(ByteSpan input) {
    with_file(input, [&](Lookahead& file) {
        const std::uint64_t pixels =
            std::uint64_t{file.little_endian(6, 2)} * file.little_endian(8, 2);
        const PictureFile gif = read_gif(file);
        if (pixels > 0 && pixels <= most_fuzzed_pixels) {
            convert_frames(gif, input.size());
        }
    });
}

void fuzz_c_array(ByteSpan input) {
    for (const ArrayOptions& options : {ArrayOptions{}, ArrayOptions{.size = Size{8, 2}}}) {
        with_file(input, [&](Lookahead& /*file*/) {
            convert_frames(read_array_pictures(input, "input", options), input.size());
        });
    }
}

void fuzz_file_ends(ByteSpan input) {
    jpeg_metadata(input);
    with_file(input, png_length);
    with_file(input, tga_length);
    with_file(input, [](Lookahead& file) { jpeg_end(file, 0); });
}

void fuzz_jpeg_block_means(ByteSpan input) {
    with_file(input, [&](Lookahead& /*file*/) {
        const Size size = jpeg_size(input, "input");
        if (static_cast<std::uint64_t>(size.width) * size.height <= most_fuzzed_pixels) {
            convert_into_box(decode_jpeg(input, 8, "input", ignore_warning), input.size());
        }
    });
}

void fuzz_blocks_and_logos(ByteSpan input) {
    if (input.size() < 4) {
        return;
    }
    const ByteSpan cells = input.subspan(3);
    const int across = 1 + input[0] % 16;
    const int quarter_pixels_a_cell = 4 + input[1] % 20;
    const int down =
        (static_cast<int>(std::min<std::size_t>(cells.size(), 256)) + across - 1) / across;
    const Size size{across * quarter_pixels_a_cell / 4, down * quarter_pixels_a_cell / 4};
    Bytes pixels;
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const std::size_t cell =
                y * 4 / quarter_pixels_a_cell * across + x * 4 / quarter_pixels_a_cell;
            for (int shift = 0; shift < 8; shift += 2) {
                pixels.push_back(static_cast<Byte>((cells[cell % cells.size()] >> shift & 3) * 85));
            }
        }
    }
    convert_into_box(Picture::from(size, 4, std::move(pixels)), input[2] / 32,
                     {24, 1 + input[2] % 32});
}

void fuzz_chart(ByteSpan input) {
    const auto lines = split_lines(as_text(input));
    const ChartRange range =
        parse_chart_range(lines.empty() ? "" : lines[0]).value_or(ChartRange{});
    const Size box{1 + static_cast<int>(input.size() % 13),
                   1 + static_cast<int>(input.size() % 11)};
    Chart chart(static_cast<ChartKind>(input.size() % 3), box, range);
    for (const std::string_view line : lines) {
        const NumberLine numbers = parse_number_line(line);
        if (!numbers.values.empty()) {
            chart.update(numbers.values);
            if (chart.draw().size() != box) {
                throw std::logic_error("a chart fills its box");
            }
        }
    }
}

}  // namespace vfd::test
