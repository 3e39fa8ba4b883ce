#include "vfd/emulator/gu7000/glyphs.h"

#include "vfd/font/builtin_font.h"
#include "vfd/protocol/gu7000/charset.h"
#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {
namespace {

constexpr Size small_glyph{5, 7};
constexpr int proportional_space = 2;

}  // namespace

Glyphs::Glyphs(const Model& model)
    : slots_(most_download_characters / (model.behaviour.has_few_download_slots ? 2 : 1)) {}

bool Glyphs::execute(const Command& command) {
    switch (command.op<Op>()) {
        case Op::DownloadCharacters:
            use_downloaded_ = command.args[0] != 0;
            break;
        case Op::DefineCharacters:
            define(command);
            break;
        case Op::DeleteCharacter:
            downloaded_.erase(static_cast<Byte>(command.args[0]));
            break;
        case Op::FontWidth:
            width_mode_ = command.args[0];
            break;
        case Op::Magnify:
            magnification_ = {command.args[0], command.args[1]};
            break;
        default:
            return false;
    }
    return true;
}

void Glyphs::define(const Command& command) {
    ByteSpan rest = command.data;
    for (auto code = static_cast<Byte>(command.args[0]); !rest.empty(); ++code) {
        const ByteSpan columns = rest.subspan(1, rest.front());
        if (downloaded_.size() < slots_ || downloaded_.contains(code)) {
            const Bitmap dots = unpack(columns, {});
            downloaded_[code] =
                dots.width() == small_glyph.width ? dots.crop(Rect::at({}, small_glyph)) : dots;
        }
        rest = rest.subspan(1 + columns.size());
    }
}

int Glyphs::fixed_width() const {
    return small_glyph.width + 1 + (width_mode_ & font_width::space_on_left);
}

Size Glyphs::step() const {
    return {fixed_width() * magnification_.width, band_height * magnification_.height};
}

std::optional<CharacterStyle> Glyphs::own_style(Byte code, const Modes& modes, bool lowered) const {
    if ((use_downloaded_ && downloaded_.contains(code)) ||
        (width_mode_ & font_width::proportional) != 0) {
        return std::nullopt;
    }
    return CharacterStyle{.font = width_mode_,
                          .code_table = modes.code_table,
                          .international_set = modes.international_set,
                          .lowered = lowered};
}

Bitmap Glyphs::cell(Byte code, const Modes& modes, bool lowered) const {
    const auto own = use_downloaded_ ? downloaded_.find(code) : downloaded_.end();
    Bitmap glyph =
        own != downloaded_.end()
            ? own->second
            : BuiltinFont(Face::Small)
                  .stand_in(charset(modes.code_table, modes.international_set).characters[code]);
    if (glyph.size() != small_glyph) {
        return glyph.crop({0, 0, fixed_width(), band_height});
    }
    if ((width_mode_ & font_width::proportional) != 0) {
        glyph = trim_columns(glyph, proportional_space);
    }
    const int left = width_mode_ & font_width::space_on_left;
    return glyph.crop({-left, lowered ? -1 : 0, left + glyph.width() + 1, band_height});
}

}  // namespace vfd::gu7000
