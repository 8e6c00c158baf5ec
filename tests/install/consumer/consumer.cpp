// Calls each public function, so that one which the library does not export fails to link.
#include <fairloft/save.h>

#include <iostream>

int main() {
  const std::vector<fairloft::Point3> parabola{{0, 0}, {10, 1}, {20, 4}, {30, 9}, {40, 16}};
  const fairloft::FairCurve curve = fairloft::fair_curve(parabola);
  fairloft::save(curve, "curve.step");

  std::vector<std::vector<fairloft::Point3>> circles;
  for (const double z : {0.0, 10.0})
    circles.push_back({{5, 0, z}, {3, 4, z}, {0, 5, z}, {-4, 3, z}, {-5, 0, z}, {0, -5, z}, {5, 0, z}});
  const fairloft::Loft cylinder = fairloft::loft(circles, {.find_corners = false});
  fairloft::save(cylinder, "cylinder.step");

  std::cout << fairloft::evaluate(curve.pieces.back(), 1e9).y << ' '
            << fairloft::evaluate(cylinder.faces.front(), 0, 1e9).z << ' ' << cylinder.volume << '\n';
  try {
    fairloft::fair_curve({});
  } catch (const fairloft::Error&) {
    return 0;
  }
  return 1;
}
