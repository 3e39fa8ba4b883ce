#include "vfd/emulator/surface.h"

namespace vfd {

void Surface::fill(Rect area, bool lit) {
    dots_.fill(area, lit);
    record_overwritten(area);
}

void Surface::draw(const Bitmap& source, Point at, Mix mix, Rect clip) {
    dots_.draw(source, at, mix, clip);
    if (!is_recording()) {
        return;
    }
    if (mix == Mix::Replace) {
        record_overwritten(Rect::at(at, source.size()).intersection(clip));
    } else if (mix == Mix::Or) {
        painted_.draw(source, at, Mix::Or, clip);
    } else if (mix == Mix::And) {
        painted_.draw(source.inverted(), at, Mix::Or, clip);
    }
}

void Surface::shift(Rect area, int dx, int dy) {
    dots_.shift(area, dx, dy);
    std::vector<OwnCharacter> moved;
    for (const OwnCharacter& character : characters_) {
        const Rect to = character.cell.moved(dx, dy);
        if (area.contains(character.cell) && area.contains(to)) {
            moved.push_back(character);
            moved.back().cell = to;
        }
    }
    record_overwritten(area);
    characters_.insert(characters_.end(), moved.begin(), moved.end());
}

void Surface::record(const OwnCharacter& character) {
    if (is_recording() && dots_.bounds().contains(character.cell)) {
        forget_characters(character.cell);
        characters_.push_back(character);
    }
}

void Surface::record_overwritten(Rect area) {
    if (is_recording()) {
        painted_.fill(area, true);
        forget_characters(area);
    }
}

void Surface::forget_characters(Rect area) {
    std::erase_if(characters_, [&](const OwnCharacter& character) {
        return !character.cell.intersection(area).empty();
    });
}

}  // namespace vfd
