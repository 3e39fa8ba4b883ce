#include "vfd/script/macro_store.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>

#include "vfd/base/error.h"
#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd {
namespace {

constexpr std::string_view ways_to_shrink =
    "a smaller --box, --dither threshold or the module's own text takes fewer bytes";

/// Cuts `body` into pieces that each fit a macro with the command that runs the next.
class Spiller {
public:
    explicit Spiller(const Model& model) : model_(&model) {}

    std::vector<Bytes> cut(ByteSpan body) {
        Decoder decoder = k61x::macro_decoder(*model_);
        decoder.feed_all(body, [&](const Item& item) {
            add(item.command);
            hex_ = decoder.modes().hex;
        });
        return pieces_;
    }

private:
    /// What would be left of the last piece with `next` in it. Negative if it does not fit.
    std::ptrdiff_t room_after(const Command& next) const {
        Bytes longer = pieces_.back();
        append_plain(longer, next);
        const Bytes link = plain_bytes(k61x::command(k61x::Op::RunMacro, {1}));
        return static_cast<std::ptrdiff_t>(k61x::longest_macro) - std::ssize(link) -
               std::ssize(k61x::protect_from_hex_mode(longer, *model_));
    }

    void add(Command next) {
        const Bytes hex_mode_off = plain_bytes(k61x::command(k61x::Op::HexMode, {k61x::hex_off}));
        // A graphic write goes on from the cursor, so it can be cut anywhere.
        while (room_after(next) < 0) {
            const std::ptrdiff_t fitting = std::ssize(next.data) + room_after(next);
            if (next.op<k61x::Op>() == k61x::Op::Graphic && fitting > 0) {
                append_plain(pieces_.back(),
                             k61x::command(k61x::Op::Graphic, {},
                                           {next.data.begin(), next.data.begin() + fitting}));
                next.data.erase(next.data.begin(), next.data.begin() + fitting);
            } else if (pieces_.back().size() <= hex_mode_off.size()) {
                break;  // Not even a new piece can hold it, which MacroSpace will report.
            }
            pieces_.push_back(hex_ ? Bytes{} : hex_mode_off);
        }
        append_plain(pieces_.back(), next);
    }

    const Model* model_;
    std::vector<Bytes> pieces_{{}};
    bool hex_ = true;
};

/// Takes the next free number after `after`, going round but never to 0, which runs at power-up.
std::optional<int> take_free_number(std::array<bool, most_macros>& taken, int after) {
    for (int step = 1; step < most_macros; ++step) {
        const int number = (after + step) % most_macros;
        if (number != 0 && !taken[number]) {
            taken[number] = true;
            return number;
        }
    }
    return std::nullopt;
}

std::vector<StoredMacro> spilled(const Model& model, const std::vector<StoredMacro>& macros) {
    std::array<bool, most_macros> taken{};
    for (const StoredMacro& macro : macros) {
        taken[macro.number] = true;
    }
    std::vector<StoredMacro> all;
    for (const StoredMacro& macro : macros) {
        if (k61x::protect_from_hex_mode(macro.body, model).size() <= k61x::longest_macro) {
            all.push_back(macro);
            continue;
        }
        if (macro.body.size() > k61x::macro_space) {
            throw InputError(
                fmt::format(
                    "macro {} is {} bytes, {} more than the {} that all macros together hold",
                    macro.number, macro.body.size(), macro.body.size() - k61x::macro_space,
                    k61x::macro_space),
                std::string(ways_to_shrink));
        }
        const std::vector<Bytes> pieces = Spiller(model).cut(macro.body);
        all.push_back({macro.number, pieces.front()});
        for (const Bytes& piece : std::span(pieces).subspan(1)) {
            const auto number = take_free_number(taken, all.back().number);
            if (!number) {
                throw InputError(
                    fmt::format("no macro is free for the rest of macro {}", macro.number),
                    std::string(ways_to_shrink));
            }
            append_plain(all.back().body, k61x::command(k61x::Op::RunMacro, {*number}));
            all.push_back({*number, piece});
        }
    }
    return all;
}

/// Streams begin by turning hex mode on, which a body need not spend bytes on.
Bytes without_needless_hex_mode(ByteSpan body, const Model& model) {
    Bytes shorter;
    Decoder decoder = k61x::macro_decoder(model);
    bool has_commands = false;
    decoder.feed_all(body, [&](const Item& item) {
        if (item.command.op<k61x::Op>() != k61x::Op::HexMode) {
            append(shorter, item.plain);
            has_commands = true;
        }
    });
    return has_commands && decoder.modes().hex ? shorter : Bytes(body.begin(), body.end());
}

}  // namespace

void MacroSpace::add(int number, std::size_t size) {
    if (size > k61x::longest_macro) {
        throw InputError(
            fmt::format("macro {} is {} bytes, {} more than the {} that one macro holds", number,
                        size, size - k61x::longest_macro, k61x::longest_macro),
            fmt::format(
                "{};\nwith --store, --spill goes on in further macros, up to {} bytes in all",
                ways_to_shrink, k61x::macro_space));
    }
    sizes_[number] = size;
    if (total() > k61x::macro_space) {
        throw InputError(
            fmt::format("the macros take {} bytes, {} more than the {} that all together hold",
                        total(), total() - k61x::macro_space, k61x::macro_space),
            std::string(ways_to_shrink));
    }
}

std::size_t MacroSpace::total() const {
    return std::accumulate(sizes_.begin(), sizes_.end(), std::size_t{0});
}

std::string MacroSpace::doubt() const {
    if (total() <= k61x::certain_macro_space) {
        return "";
    }
    return fmt::format("the macros take {} bytes: the datasheets allow {}, but one library only {}",
                       total(), k61x::macro_space, k61x::certain_macro_space);
}

Flash flash_macros(const Model& model, const std::vector<StoredMacro>& macros,
                   StoreOptions options) {
    std::vector<StoredMacro> pieces = macros;
    for (StoredMacro& macro : pieces) {
        macro.body = without_needless_hex_mode(macro.body, model);
    }
    Flash flash;
    if (options.spill) {
        pieces = spilled(model, pieces);
    }
    if (pieces.size() > macros.size()) {
        flash.warnings.emplace_back(
            "--spill makes one macro run the next, and such nesting is unconfirmed; it replaces "
            "the macros listed");
    }
    Encoder encoder(model);
    encoder.put(k61x::command(k61x::Op::HexMode, {k61x::hex_on}));
    encoder.put(k61x::command(k61x::Op::Unlock));
    if (options.erase) {
        encoder.put(k61x::command(k61x::Op::EraseMacros));
    }
    MacroSpace space;
    for (const StoredMacro& macro : pieces) {
        const Bytes body = k61x::protect_from_hex_mode(macro.body, model);
        space.add(macro.number, body.size());
        encoder.put(k61x::command(k61x::Op::Macro, {macro.number}, body));
        flash.report.push_back(fmt::format("macro {}: {} of {} bytes", macro.number, body.size(),
                                           k61x::longest_macro));
    }
    if (options.lock) {
        encoder.put(k61x::command(k61x::Op::Lock));
    }
    flash.report.push_back(fmt::format(
        "in all: {} of {} bytes{}", space.total(), k61x::macro_space,
        options.erase ? ""
                      : ", besides macros that the module already holds (--erase removes those)"));
    if (const std::string doubt = space.doubt(); !doubt.empty()) {
        flash.warnings.push_back(doubt);
    }
    flash.stream = encoder.take();
    return flash;
}

}  // namespace vfd
