// The example of release 0.1.0's manual.
#include <fairloft/save.h>

int main() {
  const std::vector<fairloft::Point3> points{{0, 0}, {10, 1}, {20, 4}, {30, 9}, {40, 16}};
  const fairloft::FairCurve curve = fairloft::fair_curve(points, {.point_tolerance = 0.01});
  fairloft::save(curve, "curve.step");
  return curve.within_tolerance ? 0 : 1;
}
