#include "vfd/serve/layer_message.h"

#include <algorithm>
#include <string>

namespace vfd {
namespace {

enum Field : std::size_t {
    Painted,
    Dots,
    EffectReach,
    EffectKeeps,
    EffectInverts,
    Characters,
    Brightness,
    Power,
    Age,
    IsNewScreen,
    SetsBrightness,
    SetsPower,
    Wakes,
    FieldCount
};

/// Both ends are on one machine, so numbers go in its own byte order.
template <class Number>
std::string numbers_field(const std::vector<Number>& numbers) {
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

template <class Number>
std::vector<Number> numbers_in(const std::string& field) {
    std::vector<Number> numbers(field.size() / sizeof(Number));
    field.copy(reinterpret_cast<char*>(numbers.data()), numbers.size() * sizeof(Number));
    return numbers;
}

/// A character goes as these numbers, and then as the columns of its stand-in.
template <class Character, class Visitor>
void for_each_number(Character& character, Visitor visit) {
    auto& [cell, code, style, stand_in] = character;
    visit(cell.x), visit(cell.y), visit(cell.width), visit(cell.height), visit(code);
    visit(style.font), visit(style.code_table), visit(style.international_set);
    visit(style.magnification.width), visit(style.magnification.height), visit(style.lowered);
    for (int x = 0; x < std::min(cell.width, OwnCharacter::largest_cell.width); ++x) {
        visit(stand_in[x]);
    }
}

std::string characters_field(const std::vector<OwnCharacter>& characters) {
    std::vector<std::uint16_t> numbers;
    for (const OwnCharacter& character : characters) {
        for_each_number(character,
                        [&](int number) { numbers.push_back(static_cast<std::uint16_t>(number)); });
    }
    return numbers_field(numbers);
}

bool is_possible(const OwnCharacter& character, const Model& model) {
    const Rect cell = character.cell;
    const Size times = character.style.magnification;
    return character.code >= ' ' && !cell.empty() && model.screen_rect().contains(cell) &&
           Rect::at({}, OwnCharacter::largest_cell).contains(Rect::at({}, cell.size())) &&
           times.width > 0 && times.width <= cell.width && times.height > 0 &&
           times.height <= cell.height;
}

std::optional<std::vector<OwnCharacter>> characters_in(const std::string& field,
                                                       const Model& model) {
    const std::vector<std::uint16_t> numbers = numbers_in<std::uint16_t>(field);
    std::vector<OwnCharacter> characters;
    for (std::size_t next = 0; next < numbers.size();) {
        for_each_number(characters.emplace_back(), [&]<class Number>(Number& number) {
            number = static_cast<Number>(next < numbers.size() ? numbers[next] : 0);
            ++next;
        });
        if (next > numbers.size() || !is_possible(characters.back(), model)) {
            return std::nullopt;
        }
    }
    return characters;
}

/// The dots of a field that are on the screen. It is empty unless it has a column for each.
Columns columns_in(const std::string& field, const Model& model) {
    const Columns columns = numbers_in<Column>(field);
    const Columns screen(model.screen.width, rows_of(model.screen_rect()));
    return columns.size() == screen.size() ? both(columns, screen) : Columns();
}

}  // namespace

Message layer_message(const LayerUpdate& update) {
    const auto& [content, events, age] = update;
    std::vector<std::string> fields(FieldCount);
    fields[Painted] = numbers_field(content.painted);
    fields[Dots] = numbers_field(content.dots);
    fields[EffectReach] = numbers_field(content.effects.reach);
    fields[EffectKeeps] = numbers_field(content.effects.keeps);
    fields[EffectInverts] = numbers_field(content.effects.inverts);
    fields[Characters] = characters_field(content.characters);
    fields[Brightness] = content.brightness ? std::to_string(*content.brightness) : "";
    fields[Power] = content.power ? std::to_string(static_cast<int>(*content.power)) : "";
    fields[Age] = std::to_string(age.count());
    fields[IsNewScreen] = flag_field(events.is_new_screen);
    fields[SetsBrightness] = flag_field(events.sets_brightness);
    fields[SetsPower] = flag_field(events.sets_power);
    fields[Wakes] = flag_field(events.wakes);
    return {Message::Kind::Layer, std::move(fields)};
}

std::optional<LayerUpdate> layer_in(const Message& message, const Model& model) {
    const auto columns = [&](Field field) { return columns_in(message.field(field), model); };
    LayerContent content{
        .painted = columns(Painted),
        .dots = columns(Dots),
        .effects = {columns(EffectReach), columns(EffectKeeps), columns(EffectInverts)}};
    const EffectMasks& effects = content.effects;
    auto characters = characters_in(message.field(Characters), model);
    const auto age = message.duration(Age);
    if (content.painted.empty() || content.dots.empty() || !characters || !age ||
        effects.keeps.size() != effects.reach.size() ||
        effects.inverts.size() != effects.reach.size()) {
        return std::nullopt;
    }
    content.characters = std::move(*characters);
    if (const auto level = message.number(Brightness, model.brightest)) {
        content.brightness = static_cast<int>(*level);
    }
    if (const auto power = message.number(Power, 1)) {
        content.power = *power != 0;
    }
    return LayerUpdate{std::move(content),
                       {message.flag(IsNewScreen), message.flag(SetsBrightness),
                        message.flag(SetsPower), message.flag(Wakes)},
                       *age};
}

}  // namespace vfd
