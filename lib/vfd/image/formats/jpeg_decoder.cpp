#include "vfd/image/formats/jpeg_decoder.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>
#include <new>
#include <span>
#include <utility>

#include "vfd/image/formats/jpeg_block_means.h"

// These need <cstdio> before them, and in this order.
// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

namespace vfd {
namespace {

/// Owns libjpeg's state for one image, and turns its errors into exceptions.
class JpegDecoder {
public:
    explicit JpegDecoder(std::string_view name) : name_(name) {
        state_.err = jpeg_std_error(&errors_);
        state_.client_data = this;
        errors_.error_exit = give_up;
        errors_.emit_message = note_message;
    }
    JpegDecoder(const JpegDecoder&) = delete;
    JpegDecoder& operator=(const JpegDecoder&) = delete;
    ~JpegDecoder() { jpeg_destroy_decompress(&state_); }

    Size read_header(ByteSpan image) {
        call([&] {
            jpeg_create_decompress(&state_);
            jpeg_mem_src(&state_, image.data(), image.size());
            jpeg_read_header(&state_, TRUE);
        });
        return checked_picture_size(state_.image_width, state_.image_height, name_);
    }

    Picture read_pixels(int reduction) {
        state_.scale_num = 1;
        state_.scale_denom = reduction;
        call([&] { jpeg_start_decompress(&state_); });
        const Size size{static_cast<int>(state_.output_width),
                        static_cast<int>(state_.output_height)};
        if (reduction == DCTSIZE && is_plain_baseline()) {
            if (auto picture = read_block_means(baseline_scan(), size)) {
                return *picture;
            }
        }
        const int channels = state_.output_components;
        const std::size_t row_size = std::size_t{state_.output_width} * channels;
        Bytes pixels(row_size * state_.output_height);
        call([&] {
            while (state_.output_scanline < state_.output_height) {
                JSAMPROW row = &pixels[state_.output_scanline * row_size];
                jpeg_read_scanlines(&state_, &row, 1);
            }
        });
        if (state_.out_color_space == JCS_CMYK) {
            inks_to_rgb(pixels);
            return Picture::from(size, 3, std::move(pixels));
        }
        if (state_.out_color_space == JCS_UNKNOWN) {
            throw damaged_picture(name_, "JPEG", "its colours are of no known kind");
        }
        return Picture::from(size, channels, std::move(pixels));
    }

    bool is_damaged() const { return is_damaged_; }

private:
    /// An exception cannot safely pass through C, so libjpeg's errors jump back to here. Nothing
    /// in `calls` may need a destructor.
    template <class Calls>
    void call(Calls calls) {
        if (setjmp(on_error_) != 0) {
            throw_error();
        }
        calls();
    }

    [[noreturn]] void throw_error() {
        if (errors_.msg_code == JERR_OUT_OF_MEMORY) {
            throw std::bad_alloc();
        }
        std::array<char, JMSG_LENGTH_MAX> cause{};
        errors_.format_message(reinterpret_cast<j_common_ptr>(&state_), cause.data());
        throw damaged_picture(name_, "JPEG", cause.data());
    }

    [[noreturn]] static void give_up(j_common_ptr state) {
        std::longjmp(static_cast<JpegDecoder*>(state->client_data)->on_error_, 1);
    }

    /// libjpeg goes on after any fault in the coded data.
    static void note_message(j_common_ptr state, int /*level*/) {
        auto& self = *static_cast<JpegDecoder*>(state->client_data);
        const int code = state->err->msg_code;
        if (code == JWRN_HUFF_BAD_CODE || code == JWRN_JPEG_EOF) {
            give_up(state);
        }
        // Many cameras pad their data, but they do not write progressive files.
        const bool has_data_over = code == JWRN_EXTRANEOUS_DATA &&
                                   self.state_.input_scan_number > 0 &&
                                   self.state_.progressive_mode != FALSE;
        if (code == JWRN_HIT_MARKER || code == JWRN_MUST_RESYNC || has_data_over) {
            self.is_damaged_ = true;
        }
    }

    std::span<jpeg_component_info* const> scan_components() const {
        return {state_.cur_comp_info, static_cast<std::size_t>(state_.comps_in_scan)};
    }

    /// As cameras and most programs write.
    bool is_plain_baseline() {
        const auto has_blocks = [&](int index, int most_each_way) {
            const jpeg_component_info& component = *scan_components()[index];
            return component.component_index == index &&
                   std::max(component.MCU_width, component.MCU_height) <= most_each_way;
        };
        return jpeg_has_multiple_scans(&state_) == FALSE && state_.arith_code == FALSE &&
               (state_.jpeg_color_space == JCS_GRAYSCALE ||
                (state_.jpeg_color_space == JCS_YCbCr && has_blocks(0, 2) && has_blocks(1, 1) &&
                 has_blocks(2, 1)));
    }

    BaselineScan baseline_scan() const {
        const auto table = [](const JHUFF_TBL* given) {
            return HuffmanTable{ByteSpan(given->bits).subspan(1), given->huffval};
        };
        BaselineScan scan{.data = {state_.src->next_input_byte, state_.src->bytes_in_buffer},
                          .mcus = {static_cast<int>(state_.MCUs_per_row),
                                   static_cast<int>(state_.MCU_rows_in_scan)},
                          .restart_interval = static_cast<int>(state_.restart_interval)};
        for (const jpeg_component_info* component : scan_components()) {
            scan.components.push_back({table(state_.dc_huff_tbl_ptrs[component->dc_tbl_no]),
                                       table(state_.ac_huff_tbl_ptrs[component->ac_tbl_no]),
                                       component->quant_table->quantval,
                                       {component->MCU_width, component->MCU_height}});
        }
        return scan;
    }

    void inks_to_rgb(Bytes& pixels) const {
        // Adobe's files, which are nearly all, hold how much of each ink is absent.
        const int flip = state_.saw_Adobe_marker != FALSE ? 0 : 0xFF;
        const std::size_t count = pixels.size() / 4;
        for (std::size_t pixel = 0; pixel < count; ++pixel) {
            const int white = pixels[4 * pixel + 3] ^ flip;
            for (std::size_t ink = 0; ink < 3; ++ink) {
                pixels[3 * pixel + ink] =
                    static_cast<Byte>(((pixels[4 * pixel + ink] ^ flip) * white + 127) / 255);
            }
        }
        pixels.resize(3 * count);
    }

    std::string_view name_;
    jpeg_decompress_struct state_{};
    jpeg_error_mgr errors_{};
    std::jmp_buf on_error_{};
    bool is_damaged_ = false;
};

}  // namespace

Size jpeg_size(ByteSpan image, std::string_view name) {
    return JpegDecoder(name).read_header(image);
}

Picture decode_jpeg(ByteSpan image, int reduction, std::string_view name, const Warn& warn) {
    JpegDecoder decoder(name);
    decoder.read_header(image);
    Picture picture = decoder.read_pixels(reduction);
    if (decoder.is_damaged()) {
        warn(fmt::format(
            "{}: damaged JPEG: some of its data is missing or wrong, so a part may be too", name));
    }
    return picture;
}

}  // namespace vfd
