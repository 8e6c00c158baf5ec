// The view in space.

// From blue over a light grey to orange, which readers of any colour vision tell apart.
const COLOURS = ["#08407f", "#4a9bd1", "#ececec", "#f0a040", "#8f3500"];

const VERTEX_SHADER = `
attribute float value;
varying vec3 facing;
varying vec3 sight;
varying float amount;
uniform float pointSize;
void main() {
  vec4 place = modelViewMatrix * vec4(position, 1.0);
  facing = normalMatrix * normal;
  sight = place.xyz;
  amount = value;
  // A point is flat, so it is brought forward lest the surface under it cut into it.
  gl_Position = projectionMatrix * vec4(place.xyz * (1.0 - 4e-4 * pointSize), 1.0);
  gl_PointSize = pointSize;
}`;

const FRAGMENT_SHADER = `
varying vec3 facing;
varying vec3 sight;
varying float amount;
uniform int mode;
uniform float limit;
uniform float knee;
uniform vec3 colours[5];
float eased(float x) { return knee > 0.0 ? sign(x) * log(abs(x) / knee + sqrt(x * x / (knee * knee) + 1.0)) : x; }
void main() {
  vec3 normal = length(facing) > 0.0 ? normalize(facing) : vec3(0.0, 0.0, 1.0);
  float light = abs(dot(normal, normalize(vec3(0.3, 0.5, 1.0))));
  vec3 colour = vec3(0.72, 0.76, 0.8) * (0.4 + 0.65 * light);
  if (mode == 1) {
    float wave = sin(24.0 * asin(clamp(reflect(normalize(sight), normal).y, -1.0, 1.0)));
    colour = vec3(0.08 + 0.84 * smoothstep(-fwidth(wave) - 1e-4, fwidth(wave) + 1e-4, wave));
  }
  if (mode == 2) {
    float place = 2.0 + 2.0 * clamp(eased(amount) / eased(limit), -1.0, 1.0);
    colour = colours[0];
    for (int k = 1; k < 5; ++k) colour = mix(colour, colours[k], clamp(place - float(k - 1), 0.0, 1.0));
    if (length(facing) > 0.0) colour *= 0.8 + 0.2 * light;
  }
  gl_FragColor = vec4(colour, 1.0);
}`;

class SceneView {
  constructor(root, data, canvas, context) {
    this.data = data;
    this.renderer = new THREE.WebGLRenderer({ canvas, context });
    this.renderer.setPixelRatio(devicePixelRatio);
    this.scene = new THREE.Scene();
    this.scene.background = new THREE.Color("#fff");
    this.camera = new THREE.PerspectiveCamera(25, 1, data.size / 50, data.size * 30);
    this.camera.up.fromArray(data.up);
    this.addSurface();
    this.addPoints();
    const controls = add(root, "div", { class: "controls" });
    this.addControls(controls);
    root.appendChild(canvas);
    this.addRival(controls, root);
    this.scale = add(root, "div", { class: "scale" });
    this.addOrbit(canvas);
    this.show(data.points ? data.fields[0].name : "Shaded");
    addEventListener("resize", () => this.render());
  }

  material(pointSize = 0) {
    const uniforms = { mode: 0, limit: 1, knee: 0, pointSize, colours: COLOURS.map((colour) => new THREE.Color(colour)) };
    return new THREE.ShaderMaterial({
      uniforms: Object.fromEntries(Object.entries(uniforms).map(([name, value]) => [name, { value }])),
      vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER, extensions: { derivatives: true },
      side: THREE.DoubleSide, polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2,
    });
  }

  geometry(positions) {
    return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(decoded(positions), 3));
  }

  surfaceGeometry(data) {
    const geometry = this.geometry(data.positions);
    geometry.setAttribute("normal", new THREE.BufferAttribute(decoded(data.normals), 3));
    geometry.setIndex(new THREE.BufferAttribute(decoded(data.triangles, Uint32Array), 1));
    return geometry;
  }

  addSurface() {
    const geometry = this.surfaceGeometry(this.data);
    const material = this.material();
    for (let k = 0; k < this.data.copies; ++k) {
      const mesh = new THREE.Mesh(geometry, material);
      this.scene.add(mesh.rotateOnAxis(new THREE.Vector3(...this.data.up), (2 * Math.PI * k) / this.data.copies));
    }
    this.painted = { geometry, material };
  }

  /** A second surface in the same material, seen by the same camera. */
  addRival(controls, root) {
    const data = this.data.rival;
    if (!data) return;
    const geometry = this.surfaceGeometry(data);
    const scene = new THREE.Scene().add(new THREE.Mesh(geometry, this.painted.material));
    scene.background = this.scene.background;
    const caption = add(root, "p", { class: "rival", hidden: "" }, data.caption);
    this.rival = { geometry, scene, isShown: false };
    const label = addSwitch(controls, { value: "rival" }, false, (isOn) => {
      [this.rival.isShown, caption.hidden] = [isOn, !isOn];
      this.render();
    });
    add(label, "span", {}, data.name);
    controls.insertBefore(label, controls.querySelector(".zoom"));
  }

  addPoints() {
    if (!this.data.points) return;
    const geometry = this.geometry(this.data.points);
    const count = geometry.getAttribute("position").count;
    geometry.setAttribute("normal", new THREE.BufferAttribute(new Float32Array(3 * count), 3));
    const material = this.material(devicePixelRatio * Math.min(9, Math.max(3, 900 / Math.sqrt(count))));
    this.scene.add(new THREE.Points(geometry, material));
    this.painted = { geometry, material };
  }

  addControls(controls) {
    const modes = this.data.points ? [] : ["Shaded", "Zebra stripes", ...this.data.fields.map((field) => field.name)];
    for (const mode of modes) add(addSwitch(controls, { type: "radio", name: "mode", value: mode }, mode === "Shaded", () => this.show(mode)), "span", {}, mode);
    this.data.lines.forEach(({ name, ends }, k) => {
      const lines = new THREE.LineSegments(this.geometry(ends), new THREE.LineBasicMaterial({ color: k ? "#aa4499" : "#111" }));
      this.scene.add(lines);
      add(addSwitch(controls, { value: name }, true, (isOn) => { lines.visible = isOn; this.render(); }), "span", {}, name);
    });
    addZoomButtons(controls, (factor) => {
      this.camera.position.sub(this.orbit.target).multiplyScalar(factor).add(this.orbit.target);
      this.orbit.update();
    }, () => this.orbit.reset());
  }

  addOrbit(canvas) {
    const centre = new THREE.Vector3(...this.data.centre);
    this.camera.position.fromArray(this.data.sight).multiplyScalar(2.1 * this.data.size).add(centre);
    this.orbit = new THREE.OrbitControls(this.camera, canvas);
    Object.assign(this.orbit, { target: centre, screenSpacePanning: true, enableZoom: false });
    this.orbit.update();
    this.orbit.saveState();
    this.orbit.addEventListener("change", () => this.render());
    // Until the view is clicked, the wheel scrolls the page.
    canvas.addEventListener("pointerdown", () => (this.orbit.enableZoom = true));
    canvas.addEventListener("pointerleave", () => (this.orbit.enableZoom = false));
  }

  show(mode) {
    const field = this.data.fields.find((own) => own.name === mode);
    const { geometry, material: { uniforms } } = this.painted;
    uniforms.mode.value = field ? 2 : Number(mode === "Zebra stripes");
    this.scale.replaceChildren();
    if (field) {
      geometry.setAttribute("value", new THREE.BufferAttribute(decoded(field.values), 1));
      const other = this.data.rival?.fields.find((own) => own.name === mode);
      this.rival?.geometry.setAttribute("value", new THREE.BufferAttribute(decoded(other.values), 1));
      [uniforms.limit.value, uniforms.knee.value] = [field.limit, field.knee];
      add(this.scale, "div", { class: "bar", style: `background: linear-gradient(to right, ${COLOURS})` });
      const ticks = add(this.scale, "div", { class: "ticks" });
      for (const share of [-1, -0.5, 0, 0.5, 1])
        add(ticks, "span", {}, shown(field.knee ? field.knee * Math.sinh(share * Math.asinh(field.limit / field.knee)) : share * field.limit, 2));
      add(this.scale, "div", {}, `${field.name}, ${field.unit}`);
    }
    this.render();
  }

  render() {
    const width = this.scale.parentNode.clientWidth;
    const height = Math.min(560, width);
    if (width !== this.width) this.renderer.setSize((this.width = width), height, false);
    const scenes = this.rival?.isShown ? [this.scene, this.rival.scene] : [this.scene];
    const share = width / scenes.length;
    this.camera.aspect = share / height;
    this.camera.zoom = scenes.length > 1 ? Math.min(1, 0.8 * this.camera.aspect) : 1;
    this.camera.updateProjectionMatrix();
    this.renderer.setScissorTest(true);
    scenes.forEach((scene, k) => {
      this.renderer.setViewport(k * share, 0, share, height);
      this.renderer.setScissor(k * share, 0, share, height);
      this.renderer.render(scene, this.camera);
    });
  }
}

{
  const root = document.getElementById("scene");
  const canvas = document.createElement("canvas");
  // The buffer is kept so that the view prints.
  const context = canvas.getContext("webgl", { antialias: true, preserveDrawingBuffer: true });
  if (context) new SceneView(root, pageData.scene, canvas, context);
  else add(root, "p", { class: "warnings" }, "This browser has no WebGL, so the view in space is left out.");
}
