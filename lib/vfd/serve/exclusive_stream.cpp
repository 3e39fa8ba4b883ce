#include "vfd/serve/exclusive_stream.h"

#include <algorithm>
#include <utility>

namespace vfd {

ExclusiveStream::ExclusiveStream(const Model& model, Bus& bus, const SendOptions& options,
                                 SendHooks hooks, std::function<void()> before_storing)
    : raw_(options.raw),
      before_storing_(std::move(before_storing)),
      decoder_(model),
      sender_(model, bus, options, std::move(hooks)) {}

void ExclusiveStream::send(ByteSpan bytes) {
    if (raw_) {
        send_raw(bytes);
        return;
    }
    sender_.await_start_up();
    decoder_.feed(bytes, [&](const Item& item) {
        if (item.has_effect(Effect::WritesEeprom)) {
            sender_.flush();  // A line that is already at fault fails here, with nothing stored.
            before_storing_();
        }
        sender_.send({&item, 1});
    });
}

/// The repaint that follows must not end up in EEPROM or in flash. So an EEPROM write goes only
/// once it is whole, and flash-rewrite mode is refused.
void ExclusiveStream::send_raw(ByteSpan bytes) {
    decoder_.feed(bytes, [](const Item& item) {
        if (item.has_effect(Effect::RewritesFlash)) {
            throw InputError(
                "refused: the stream enters flash-rewrite mode, where the server's repaint could "
                "ruin the firmware",
                "stop the server first");
        }
        if (item.has_effect(Effect::EntersSetUp)) {
            throw InputError(
                "refused: the stream enters set-up mode, which the server could not be sure to end",
                "give --write-eeprom in place of --raw");
        }
    });
    Bytes unsent = std::exchange(withheld_, {});
    append(unsent, bytes);
    Decoder cut_short = decoder_;
    if (const Item* open = cut_short.finish(); open && open->has_effect(Effect::WritesEeprom)) {
        const std::size_t kept = unsent.size() - std::min(unsent.size(), open->wire.size());
        withheld_.assign(unsent.begin() + kept, unsent.end());
        unsent.resize(kept);
    }
    sender_.send_raw(unsent);
}

void ExclusiveStream::finish() {
    sender_.put_to_rest();
    sender_.finish();
    if (!withheld_.empty()) {
        throw InputError("the stream ends inside an EEPROM write; that was not sent",
                         "the module would have stored the server's repaint as the rest of it");
    }
}

}  // namespace vfd
