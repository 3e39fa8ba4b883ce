#include "fuzz/capture_targets.h"

#include "capture/dump_printer.h"
#include "fuzz/promises.h"
#include "vfd/capture/capture_reader.h"
#include "vfd/trace/garbling.h"

namespace vfd::test {
namespace {

void read_some_of(ByteSpan input, const CaptureFormat* format) {
    constexpr int most_chunks = 2000;  // One * can stand for gigabytes.
    allowing_refusal([&] {
        MemorySource source(input);
        CaptureReader reader(source, {.format = format, .module_addresses = {0x50}});
        for (int chunks = 0; chunks < most_chunks && reader.next(); ++chunks) {
        }
    });
}

}  // namespace

void fuzz_capture(ByteSpan input) {
    read_some_of(input, nullptr);
    read_some_of(input, &capture_formats()[input.size() % capture_formats().size()]);
}

void fuzz_pasted_text(ByteSpan input) {
    for (const CaptureFormat& format : capture_formats()) {
        if (format.kind == FormatKind::Dump || format.kind == FormatKind::Text) {
            read_some_of(input, &format);
        }
    }
}

void fuzz_dump_layouts(ByteSpan input) {
    constexpr std::size_t style_size = 4;
    if (input.size() < style_size) {
        return;
    }
    Bytes bytes = typical_opening();
    append(bytes, input.subspan(style_size));
    const std::string text = printed_dump(bytes, {input[0], input[1], input[2], input[3]});
    allowing_refusal([&] {
        MemorySource source(as_bytes(text));
        CaptureReader reader(source);
        Bytes read;
        while (const auto chunk = reader.next()) {
            append(read, chunk->from_module ? ByteSpan() : chunk->bytes);
        }
        promise(read == bytes || !reader.take_doubts().empty(), "no silent misread of\n" + text);
    });
}

void fuzz_garbling(ByteSpan input) {
    if (const auto garbling = find_garbling(input)) {
        promise(!describe(*garbling).empty(), "a cause has a description");
    }
}

}  // namespace vfd::test
