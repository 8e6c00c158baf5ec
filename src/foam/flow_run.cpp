#include "foam/flow_run.h"

#include <fmt/core.h>

#include "foam/case_files.h"
#include "foam/fields.h"
#include "foam/process.h"
#include "foam/version.h"
#include "io/text/number.h"
#include "io/text/text.h"
#include "solver/progress.h"

namespace fairloft {
namespace {

namespace fs = std::filesystem;

/// Between these, the blades' work and the outlet's pressure are brought up to date.
constexpr int kIterationsInRound = 100;
constexpr const char* kSolverLog = "log.rhoSimpleFoam";

void write_into(const fs::path& folder, const FileSet& files) {
  for (const auto& [path, content] : files) {
    std::error_code error;
    fs::create_directories((folder / path).parent_path(), error);
    write_whole(folder / path, content);
  }
}

class Runner {
 public:
  Runner(const Machine& machine, const FlowOptions& options)
      : options_(options),
        grid_(machine, options.fineness),
        problem_(machine, grid_),
        mesh_(problem_),
        guess_(first_guess(problem_)),
        run_{options.folder, grid_.cell_count(), problem_.point.speed * 30 / kPi} {}

  /// Without a solver to ask, the case is written for the tested one.
  FlowRun run(bool has_solver) {
    write_into(options_.folder, mesh_.files());
    write_into(options_.folder, case_files(problem_, guess_, options_.ranks));
    write_work();
    if (has_solver) try_solver();
    write_into(options_.folder, {control_file(options_.most_iterations, kIterationsInRound)});
    if (options_.case_only) return run_;
    const Channel channel = measure_channel(problem_.machine, {options_.stations});
    bool is_sound = false;
    require({"checkMesh"}, "log.checkMesh",
            [&](std::string_view line) { is_sound = is_sound || line == "Mesh OK."; });
    if (!is_sound) return failed("the mesh fails checkMesh; try another --mesh", "log.checkMesh");
    for (int calm_rounds = 0; run_.iterations < options_.most_iterations;) {
      FlowState state;
      if (const Ending ending = run_round(state); !ending.succeeded) {
        return failed(fmt::format("the solver broke down at iteration {}: {}", run_.residuals["p"].size(),
                                  ending.complaint),
                      kSolverLog);
      }
      const Performance now = performance_of(problem_, state);
      calm_rounds = is_calm(now) ? calm_rounds + 1 : 0;
      before_ = now;
      if (calm_rounds == 2) {
        run_.results = {now, section_pressures(problem_, state, channel),
                        streamline_from(problem_, state, channel.sections.front().centroid,
                                        channel.sections.back().centroid)};
        return run_;
      }
      adjust(state, now);
    }
    return failed(fmt::format("the flow did not settle in {} iterations; raise --iterations, or move the "
                              "operating point away from stall and choke",
                              run_.iterations),
                  kSolverLog);
  }

 private:
  FlowRun failed(const std::string& cause, const char* log) {
    run_.failure = fmt::format("{}; see {}", cause, printable((options_.folder / log).string()));
    return run_;
  }

  [[nodiscard]] fs::path latest() const { return options_.folder / std::to_string(run_.iterations); }

  void read_log_line(std::string_view line) {
    const std::vector<std::string_view> words = split(line, " ,");
    const auto field = std::ranges::find(words, "for");
    if (words.end() - field < 7 || field[3] != "Initial") return;
    std::vector<double>& history = run_.residuals[std::string(field[1])];
    history.push_back(parse_number(field[6]).value_or(Number{1}).value);
    if (field[1] == "p")
      report_progress(fmt::format("Iteration {}, pressure residual {:.1e}", history.size(), history.back()));
  }

  void write_work() { write_into(options_.folder, work_files(problem_, guess_.powers, solver_adds_work_)); }

  [[noreturn]] void give_up(const std::string& what, const Ending& ending, const char* log) const {
    throw Error(
        fmt::format("{}: {}; see {}", what, ending.complaint, printable((options_.folder / log).string())));
  }

  void require(const std::vector<std::string>& command, const char* log,
               const std::function<void(std::string_view)>& on_line = {}) const {
    const Ending ending = run_in_case(options_.folder, command, log, on_line);
    if (!ending.succeeded) give_up(command.front() + " failed", ending, log);
  }

  /// One iteration, which writes nothing. A solver that adds the frame's work asks for the term's scheme,
  /// which tells more surely than its version does.
  void try_solver() {
    write_into(options_.folder, {control_file(1, kIterationsInRound)});
    run_in_case(options_.folder, {"rhoSimpleFoam"}, "log.trial", [&](std::string_view line) {
      solver_adds_work_ = solver_adds_work_ || line.find(kFrameWorkTerm) != std::string_view::npos;
    });
    write_work();
  }

  /// Throws Error if the solver never comes to its first iteration.
  Ending solve() {
    const bool is_parallel = options_.ranks > 1;
    std::vector<std::string> command{"rhoSimpleFoam"};
    if (is_parallel) {
      require({"decomposePar", "-force", "-latestTime"}, kSolverLog);
      command = {"mpirun", "-np", std::to_string(options_.ranks), "rhoSimpleFoam", "-parallel"};
    }
    bool has_banner = false;
    bool has_started = false;
    Ending ending = run_in_case(options_.folder, command, kSolverLog, [&](std::string_view line) {
      has_banner = has_banner || line.starts_with("Exec ");
      has_started = has_started || line.starts_with("Time = ");
      read_log_line(line);
    });
    if (!ending.succeeded && !has_started) {
      give_up(is_parallel && !has_banner ? "mpirun did not start the solver, which --ranks 1 runs without it"
                                         : "rhoSimpleFoam did not start",
              ending, kSolverLog);
    }
    if (ending.succeeded && is_parallel) require({"reconstructPar", "-latestTime"}, kSolverLog);
    return ending;
  }

  Ending run_round(FlowState& state) {
    const fs::path before = latest();
    const int last = std::min(run_.iterations + kIterationsInRound, options_.most_iterations);
    write_into(options_.folder, {control_file(last, last)});
    Ending ending = solve();
    // Started by hand, the solver then runs on.
    write_into(options_.folder, {control_file(last + 10 * kIterationsInRound, kIterationsInRound)});
    if (!ending.succeeded) return ending;
    std::error_code error;
    if (run_.iterations > 0) fs::remove_all(before, error);
    run_.iterations = last;
    try {
      state = read_state(latest(), grid_, mesh_);
    } catch (const Error& unreadable) {
      return {false, unreadable.what()};
    }
    return ending;
  }

  [[nodiscard]] bool is_calm(const Performance& now) const {
    constexpr double kShare = 1e-3;
    constexpr double kMostResidual = 1e-3;
    const double rise = std::max(std::abs(now.total_pressure_ratio - 1), 0.05);
    const double work = std::max(std::abs(now.enthalpy_rise),
                                 1e-2 * problem_.heat_capacity() * problem_.point.inlet_total_temperature);
    const bool is_solved = std::ranges::all_of(run_.residuals, [&](const auto& entry) {
      return entry.second.back() < (entry.first.starts_with('U') ? 10 : 1) * kMostResidual;
    });
    return is_solved && std::abs(now.mass_imbalance) < kShare &&
           std::abs(now.mass_flow / before_.mass_flow - 1) < kShare &&
           (!problem_.point.mass_flow ||
            std::abs(now.inlet_total_pressure / problem_.point.inlet_total_pressure - 1) <
                kShare * std::min(rise, 1.0)) &&
           std::abs(now.total_pressure_ratio - before_.total_pressure_ratio) < kShare * rise &&
           std::abs(now.enthalpy_rise - before_.enthalpy_rise) < kShare * work;
  }

  /// With a given mass flow, the outlet's pressure is what brings the inlet's total pressure about.
  void adjust(const FlowState& state, const Performance& now) {
    constexpr double kEagerness = 0.8;
    const RowPowers powers = blade_powers(problem_, state);
    for (size_t n = 0; n < powers.size(); ++n)
      guess_.powers[n].second = mix(guess_.powers[n].second, powers[n].second, kEagerness);
    write_work();
    if (!problem_.point.mass_flow) return;
    guess_.outlet_pressure *=
        std::clamp(problem_.point.inlet_total_pressure / now.inlet_total_pressure, 0.95, 1.05);
    set_outlet_pressure(latest(), guess_.outlet_pressure);
  }

  const FlowOptions& options_;
  FlowGrid grid_;
  FlowProblem problem_;
  PolyMesh mesh_;
  FirstGuess guess_;
  FlowRun run_;
  Performance before_;
  bool solver_adds_work_ = false;
};

}  // namespace

FlowRun run_flow(const Machine& machine, const FlowOptions& options) {
  if (!machine.spec.flow)
    throw Error(
        "it has no operating point; add a [flow] table with rpm and mass_flow to a TOML machine file, which "
        "'fairloft impeller -o NAME.toml' writes");
  std::error_code error;
  if (fs::exists(options.folder, error) &&
      !(fs::is_directory(options.folder, error) && fs::is_empty(options.folder, error)))
    throw Error(
        fmt::format("{} is there already, and a case is never overwritten; remove it, or give another --case",
                    printable(options.folder.string())));
  std::optional<int> version;
  std::string note;
  try {
    version = openfoam_version();
    if (version != kTestedOpenFoam)
      note = fmt::format("OpenFOAM {} is untested; the results were checked with {} alone", *version,
                         kTestedOpenFoam);
  } catch (const Error& unusable) {
    if (!options.case_only) throw Error(fmt::format("{}. --case-only works without it", unusable.what()));
    note = fmt::format("the case is written for OpenFOAM {}, since no solver could be asked: {}",
                       kTestedOpenFoam, unusable.what());
  }
  if (!options.case_only && options.ranks > 1) find_program("mpirun");
  report_progress("Meshing");
  FlowRun run = Runner(machine, options).run(version.has_value());
  if (!note.empty()) run.notes.push_back(note);
  return run;
}

}  // namespace fairloft
