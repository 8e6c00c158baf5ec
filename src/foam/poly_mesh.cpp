#include "foam/poly_mesh.h"

#include <fmt/format.h>

namespace fairloft {
namespace {

enum PatchIndex { kInlet, kOutlet, kBlades, kWheel, kDucts, kPeriodicLow, kPeriodicHigh };

template <class Items, class Text>
std::string list_of(const Items& items, Text text) {
  std::string result = fmt::format("{}\n(\n", items.size());
  for (const auto& item : items) result += text(item) + "\n";
  return result + ")\n";
}

}  // namespace

FileSet::value_type foam_file(const std::string& path, const std::string& kind, const std::string& body) {
  return {path,
          fmt::format(
              "FoamFile\n{{\n    version 2.0;\n    format ascii;\n    class {};\n    object {};\n}}\n\n{}",
              kind, std::filesystem::path(path).filename().string(), body)};
}

PolyMesh::PolyMesh(const FlowProblem& problem)
    : problem_(problem), upstream_faces_(problem.grid.cell_count()) {
  const Point3 axis = problem.machine.spec.axis.direction();
  const auto periodic = [&](const char* other) {
    return fmt::format(
        "cyclic; neighbourPatch {}; transform rotational; rotationAxis ({} {} {}); rotationCentre (0 0 0)",
        other, axis.x, axis.y, axis.z);
  };
  patches_ = {{"inlet", "patch"},
              {"outlet", "patch"},
              {"blades", "wall"},
              {"wheel", "wall"},
              {"ducts", "wall"},
              {"periodic_low", periodic("periodic_high")},
              {"periodic_high", periodic("periodic_low")}};
  const FlowGrid::Cell size = problem.grid.size();
  for (int n = 0; n < problem.grid.cell_count(); ++n)
    add_faces({n / (size.j * size.k), n % size.j, n / size.j % size.k});
}

/// The inner faces must come in the order of their owners, and then of their neighbours.
void PolyMesh::add_faces(FlowGrid::Cell cell) {
  const FlowGrid& grid = problem_.grid;
  const auto face = [&](int across, int high) {
    return Face{grid.face(cell, across, high), grid.index(cell)};
  };
  const auto join = [&](int across, FlowGrid::Cell other) {
    inner_.push_back(face(across, 1));
    neighbours_.push_back(grid.index(other));
  };
  const auto has_wall_before = [&](int j) {
    return std::ranges::any_of(grid.blades(), [&](const FlowGrid::BladeRange& blade) {
      return blade.j == j % grid.size().j && blade.covers(cell.i);
    });
  };
  for (const int high : {0, 1}) {
    if (has_wall_before(cell.j + high)) {
      patches_[kBlades].faces.push_back(face(1, high));
    } else if (cell.j + high == high * grid.size().j) {
      patches_[high == 0 ? kPeriodicLow : kPeriodicHigh].faces.push_back(face(1, high));
    } else if (high == 1) {
      join(1, {cell.i, cell.j + 1, cell.k});
    }
    if (cell.k + high == high * grid.size().k)
      patches_[grid.bladed().covers(cell.i) ? kWheel : kDucts].faces.push_back(face(2, high));
    if (cell.i + high == high * grid.size().i)
      patches_[high == 0 ? kInlet : kOutlet].faces.push_back(face(0, high));
  }
  if (cell.k + 1 < grid.size().k) join(2, {cell.i, cell.j, cell.k + 1});
  if (cell.i + 1 == grid.size().i) return;
  upstream_faces_[grid.index({cell.i + 1, cell.j, cell.k})] = count_of(inner_);
  join(0, {cell.i + 1, cell.j, cell.k});
}

FileSet PolyMesh::files() const {
  std::vector<Face> faces = inner_;
  const std::string boundary = list_of(patches_, [&](const Patch& patch) {
    faces.insert(faces.end(), patch.faces.begin(), patch.faces.end());
    return fmt::format("{} {{ type {}; nFaces {}; startFace {}; }}", patch.name, patch.kind,
                       patch.faces.size(), faces.size() - patch.faces.size());
  });
  const auto point_text = [](Point3 point) {
    point = kMetresPerMillimetre * point;
    return fmt::format("({} {} {})", point.x, point.y, point.z);
  };
  const auto number = [](int value) { return std::to_string(value); };
  std::vector<int> cells;
  for (int n = 0; n < problem_.grid.cell_count(); ++n) cells.push_back(n);
  const std::string folder = "constant/polyMesh/";
  return {
      foam_file(folder + "points", "vectorField", list_of(problem_.grid.points(), point_text)),
      foam_file(folder + "faces", "faceList",
                list_of(faces,
                        [](const Face& face) { return fmt::format("4({})", fmt::join(face.corners, " ")); })),
      foam_file(folder + "owner", "labelList",
                list_of(faces, [&](const Face& face) { return number(face.owner); })),
      foam_file(folder + "neighbour", "labelList", list_of(neighbours_, number)),
      foam_file(folder + "boundary", "polyBoundaryMesh", boundary),
      foam_file(
          folder + "cellZones", "regIOobject",
          "1\n(\nrotor\n{\ntype cellZone;\ncellLabels List<label> " + list_of(cells, number) + ";\n}\n)\n")};
}

}  // namespace fairloft
