#include "fuzz/targets.h"

#include <algorithm>
#include <array>

#include "fuzz/capture_targets.h"
#include "fuzz/font_targets.h"
#include "fuzz/picture_targets.h"
#include "fuzz/promises.h"
#include "trace/listings.h"
#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/trace/guess.h"
#include "vfd/trace/json_listing.h"

namespace vfd::test {
namespace {

/// The input's size picks the model, so that any mutation may try another.
void fuzz_listing(ByteSpan input) {
    const Model& model = datasheet_models()[input.size() % datasheet_models().size()];
    promise(compile(model, listing_of(model, input)) == Bytes(input.begin(), input.end()),
            "a listing compiles to its stream");
}

void play_on(const Model& model, ByteSpan stream) {
    // Streams can order hours of effects. The first minute shows what there is to find.
    const auto emulator = Emulator::create(model);
    for (const Byte byte : stream) {
        emulator->accept(byte);
        while (emulator->busy() && emulator->now() < 1min) {
            emulator->advance_to(std::min<Duration>(*emulator->next_ready(), 1min));
        }
        if (emulator->busy()) {
            break;
        }
    }
    promise(emulator->screen().size() == model.screen, "the screen keeps its size");
}

void fuzz_k61x(ByteSpan input) {
    play_on(input.size() % 4 == 0 ? a4() : a8(), input);
}

void fuzz_gu7000(ByteSpan input) {
    play_on(datasheet_models()[2 + input.size() % 3], input);
}

/// Each FFH changes the direction.
void fuzz_packets(ByteSpan input) {
    std::vector<Chunk> chunks;
    bool from_module = false;
    for (const Byte& byte : input) {
        from_module = from_module != (byte == 0xFF);
        chunks.push_back({{&byte, 1}, from_module});
    }
    guess_model(input);
    promise(!listing_of<JsonListing>(a8(), chunks, {.packets = true, .has_replies = true}).empty(),
            "there is a listing");
}

void fuzz_script(ByteSpan input) {
    // With include, the fuzzer could name any file on this machine.
    if (lower_case(TextDecoder(TextDecoder::unchecked).feed(input)).find("include") !=
        std::string::npos) {
        return;
    }
    for (const Model& model : {a8(), gu256()}) {
        allowing_refusal([&] { compile(model, as_text(input)); });
    }
}

void fuzz_eeprom(ByteSpan input) {
    allowing_refusal([&] {
        const Eeprom eeprom = parse_eeprom(input, "input");
        promise(parse_eeprom(as_bytes(format_eeprom(eeprom)), "copy") == eeprom,
                "an EEPROM file reads back");
        VirtualModule(a8(), ModuleSettings::at_power_up(a8(), eeprom), eeprom).advance_to(1s);
    });
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
    static constexpr auto targets = std::to_array<FuzzTarget>({
        {"k61x", fuzz_k61x},
        {"gu7000", fuzz_gu7000},
        {"listing", fuzz_listing},
        {"packets", fuzz_packets},
        {"script", fuzz_script},
        {"capture", fuzz_capture},
        {"pasted-text", fuzz_pasted_text},
        {"dump-layouts", fuzz_dump_layouts},
        {"garbling", fuzz_garbling},
        {"pnm-xbm", fuzz_pnm_and_xbm},
        {"bdf", fuzz_bdf},
        {"psf", fuzz_psf},
        {"gzip", fuzz_gzip},
        {"terminal-text", fuzz_terminal_text},
        {"exif", fuzz_file_ends},
        {"jpeg", fuzz_jpeg_block_means},
        {"bmp", fuzz_bmp},
        {"gif", fuzz_gif},
        {"c-array", fuzz_c_array},
        {"blocks-logos", fuzz_blocks_and_logos},
        {"chart", fuzz_chart},
        {"eeprom", fuzz_eeprom},
    });
    return targets;
}

}  // namespace vfd::test
