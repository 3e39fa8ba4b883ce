// bench_faults [TRANSFERS]: the long run of transfers with one fault each.

#include <fmt/core.h>
#include <fmt/format.h>

#include <cstdio>

#include "link/one_fault.h"
#include "vfd/base/strings.h"

int main(int argc, char** argv) {
    using namespace vfd::test;
    constexpr long long usual_transfers = 1'000'000;
    const long long transfers =
        argc > 1 ? vfd::parse_integer(argv[1]).value_or(0) : usual_transfers;
    const int seeds = static_cast<int>(transfers / faults_per_seed);
    bool is_clean = seeds > 0;
    const auto report = [&](const char* mode, const FaultTrial& trial, int count) {
        const FaultOutcomes outcomes = with_one_fault_each(trial, 0, count);
        fmt::print("{:<24} {:>9} {:>9} {:>9} {:>6} {:>14}  {} {}\n", mode, count * faults_per_seed,
                   outcomes.right, outcomes.failed, outcomes.wrong_seeds.size(),
                   outcomes.eeprom_changed, fmt::join(outcomes.wrong_seeds, " "),
                   fmt::join(outcomes.seeds_failing_when_clean, " "));
        std::fflush(stdout);
        is_clean = is_clean && outcomes.seeds_failing_when_clean.empty() &&
                   (outcomes.wrong_seeds.empty() || trial.stored_macros);
    };
    fmt::print("{:<24} {:>9} {:>9} {:>9} {:>6} {:>14}  {}\n", "mode", "transfers", "right",
               "status 3", "wrong", "EEPROM changed", "seeds to look at");
    report("--packets", {.packets = true}, seeds);
    report("--verify", {.verify = true}, seeds);
    report("both", {.packets = true, .verify = true}, seeds / 10);
    report("--verify, macros stored", {.verify = true, .stored_macros = true}, seeds / 10);
    report("--packets on SPI", {.packets = true, .bus = vfd::BusKind::Spi}, seeds / 100);
    report("--packets on I2C", {.packets = true, .bus = vfd::BusKind::I2c}, seeds / 100);
    report("--verify on SPI", {.verify = true, .bus = vfd::BusKind::Spi}, seeds / 100);
    report("--verify on I2C", {.verify = true, .bus = vfd::BusKind::I2c}, seeds / 100);
    return is_clean ? 0 : 1;
}
