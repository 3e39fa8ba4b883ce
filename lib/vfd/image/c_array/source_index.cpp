#include "vfd/image/c_array/source_index.h"

#include <algorithm>
#include <set>

#include "vfd/base/strings.h"

namespace vfd {

SourceIndex::SourceIndex(const CDeclarations& source) {
    constexpr std::array<std::array<std::string_view, 2>, 2> endings{
        {{"width", "height"}, {"_w", "_h"}}};
    for (const CConstant& constant : source.constants) {
        constants_[lower_case(constant.name)].push_back(&constant);
    }
    std::set<WrittenSize> fixed;
    for (const auto& [name, widths] : constants_) {
        for (const auto& [across, down] : endings) {
            if (!name.ends_with(across)) {
                continue;
            }
            const std::string_view stem(name.data(), name.size() - across.size());
            const auto heights = constants_.find(std::string(stem).append(down));
            if (heights == constants_.end()) {
                continue;
            }
            const Pair pair{&widths, &heights->second};
            pairs_by_stem_.try_emplace(stem.substr(0, stem.find_last_not_of('_') + 1), pair);
            if (widths.size() == 1 && heights->second.size() == 1) {
                fixed.insert(size_at(pair, 0));
            } else {
                redefined_pairs_.push_back(pair);
            }
        }
    }
    fixed_sizes_.assign(fixed.begin(), fixed.end());
    for (const CCall& call : source.calls) {
        for (const std::string_view argument : call.arguments) {
            calls_[argument].push_back(&call);
        }
    }
}

long long SourceIndex::value_at(const Definitions& definitions, int line) {
    const auto after =
        std::partition_point(definitions.begin() + 1, definitions.end(),
                             [&](const CConstant* one) { return one->line <= line; });
    return after[-1]->value;
}

WrittenSize SourceIndex::size_at(Pair pair, int line) {
    return {value_at(*pair[0], line), value_at(*pair[1], line)};
}

std::optional<long long> SourceIndex::constant(std::string_view name, int line) const {
    const auto found = constants_.find(lower_case(name));
    return found == constants_.end() ? std::nullopt : std::optional(value_at(found->second, line));
}

std::optional<WrittenSize> SourceIndex::size_named_after(const CArray& array) const {
    const std::string name = lower_case(array.name);
    // Of icon_width and icon2_width, the longer is for icon2_bits.
    for (std::string_view stem = name; !stem.empty(); stem.remove_suffix(1)) {
        if (const auto found = pairs_by_stem_.find(stem); found != pairs_by_stem_.end()) {
            return size_at(found->second, array.line);
        }
    }
    return std::nullopt;
}

std::vector<WrittenSize> SourceIndex::all_sizes(int line) const {
    std::vector<WrittenSize> sizes = fixed_sizes_;
    for (const Pair pair : redefined_pairs_) {
        sizes.push_back(size_at(pair, line));
    }
    return sizes;
}

std::span<const CCall* const> SourceIndex::calls_with(std::string_view argument) const {
    const auto found = calls_.find(argument);
    if (argument.empty() || found == calls_.end()) {
        return {};
    }
    return found->second;
}

}  // namespace vfd
