#include "image/libjpeg.h"

#include <cstdio>
#include <cstdlib>

// It needs <cstdio> before it.
#include <jpeglib.h>

namespace vfd::test {

Bytes as_jpeg(const Picture& picture, const JpegWriting& writing) {
    jpeg_compress_struct state{};
    jpeg_error_mgr errors{};
    state.err = jpeg_std_error(&errors);
    jpeg_create_compress(&state);
    unsigned char* memory = nullptr;
    unsigned long length = 0;
    jpeg_mem_dest(&state, &memory, &length);
    state.image_width = picture.size.width;
    state.image_height = picture.size.height;
    state.input_components = picture.channels;
    state.in_color_space = picture.channels == 4   ? JCS_CMYK
                           : picture.channels == 3 ? JCS_RGB
                                                   : JCS_GRAYSCALE;
    jpeg_set_defaults(&state);
    jpeg_set_quality(&state, writing.quality, TRUE);
    state.comp_info[0].h_samp_factor = writing.luma_blocks_an_mcu.width;
    state.comp_info[0].v_samp_factor = writing.luma_blocks_an_mcu.height;
    state.restart_interval = writing.restart_interval;
    state.optimize_coding = writing.has_own_tables ? TRUE : FALSE;
    if (writing.progressive) {
        jpeg_simple_progression(&state);
    }
    jpeg_start_compress(&state, TRUE);
    for (int y = 0; y < picture.size.height; ++y) {
        auto* row = const_cast<Byte*>(picture.pixel(0, y));
        jpeg_write_scanlines(&state, &row, 1);
    }
    jpeg_finish_compress(&state);
    jpeg_destroy_compress(&state);
    Bytes file(memory, memory + length);
    std::free(memory);
    return file;
}

Bytes read_eighth_with_libjpeg(ByteSpan file) {
    jpeg_decompress_struct state{};
    jpeg_error_mgr errors{};
    state.err = jpeg_std_error(&errors);
    jpeg_create_decompress(&state);
    jpeg_mem_src(&state, file.data(), file.size());
    jpeg_read_header(&state, TRUE);
    state.scale_num = 1;
    state.scale_denom = 8;
    jpeg_start_decompress(&state);
    const std::size_t row_size = std::size_t{state.output_width} * state.output_components;
    Bytes pixels(row_size * state.output_height);
    while (state.output_scanline < state.output_height) {
        JSAMPROW row = &pixels[state.output_scanline * row_size];
        jpeg_read_scanlines(&state, &row, 1);
    }
    jpeg_destroy_decompress(&state);
    return pixels;
}

}  // namespace vfd::test
