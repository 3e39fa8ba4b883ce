#include "fuzz/targets.h"

#include <stdexcept>

#include "fuzz/font_targets.h"
#include "fuzz/picture_targets.h"
#include "trace/listings.h"
#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/trace/guess.h"
#include "vfd/trace/json_listing.h"

namespace vfd::test {
namespace {

void promise(bool kept, const char* what) {
    if (!kept) {
        throw std::logic_error(what);
    }
}

template <class Action>
void allowing_refusal(Action action) {
    try {
        action();
    } catch (const Error& error) {
        promise(error.what()[0] != '\0', "a refusal has a message");
    }
}

void decode_and_play(const Model& model, ByteSpan stream) {
    promise(compile(model, listing_of(model, stream)) == Bytes(stream.begin(), stream.end()),
            "a listing compiles to its stream");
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
    decode_and_play(input.size() % 4 == 0 ? a4() : a8(), input);
}

void fuzz_gu7000(ByteSpan input) {
    decode_and_play(datasheet_models()[2 + input.size() % 3], input);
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

void fuzz_capture(ByteSpan input) {
    const auto read = [&](const CaptureFormat* format) {
        allowing_refusal([&] {
            MemorySource source(input);
            CaptureReader reader(source, {.format = format});
            for (int chunks = 0; chunks < 2000 && reader.next(); ++chunks) {
            }
        });
    };
    read(nullptr);
    read(&capture_formats()[input.size() % capture_formats().size()]);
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
    static constexpr std::array<FuzzTarget, 17> targets{{{"k61x", fuzz_k61x},
                                                         {"gu7000", fuzz_gu7000},
                                                         {"packets", fuzz_packets},
                                                         {"script", fuzz_script},
                                                         {"capture", fuzz_capture},
                                                         {"pnm-xbm", fuzz_pnm_and_xbm},
                                                         {"bdf", fuzz_bdf},
                                                         {"psf", fuzz_psf},
                                                         {"gzip", fuzz_gzip},
                                                         {"terminal-text", fuzz_terminal_text},
                                                         {"exif", fuzz_file_ends},
                                                         {"bmp", fuzz_bmp},
                                                         {"gif", fuzz_gif},
                                                         {"c-array", fuzz_c_array},
                                                         {"blocks-logos", fuzz_blocks_and_logos},
                                                         {"chart", fuzz_chart},
                                                         {"eeprom", fuzz_eeprom}}};
    return targets;
}

}  // namespace vfd::test
