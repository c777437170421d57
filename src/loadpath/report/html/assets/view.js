// Draws the merged geometry. How each element looks is one texel, so recolouring touches no vertex.

const LOOK = { hidden: 0, ghost: 1, tinted: 2, solid: 3, striped: 4, chosen: 5 };
const LOOKS_WIDTH = 1024;

const VERTEX_SHADER = `
  attribute float owner;
  uniform sampler2D looks;
  uniform vec2 range;
  flat varying vec4 look;
  varying vec3 place;
  void main() {
    int i = int(owner);
    look = texelFetch(looks, ivec2(i % ${LOOKS_WIDTH}, i / ${LOOKS_WIDTH}), 0);
    look.a = round(look.a * 255.0);
    place = position;
    bool drawn = look.a >= range.x && look.a <= range.y;
    gl_Position = drawn ? projectionMatrix * modelViewMatrix * vec4(position, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
  }`;
const SURFACE_SHADER = `
  flat varying vec4 look;
  varying vec3 place;
  void main() {
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    vec3 colour = look.rgb * (0.84 + 0.22 * dot(normal, vec3(-0.1, -0.62, 0.78)));
    if (look.a == ${LOOK.striped}.0 && mod(gl_FragCoord.x + gl_FragCoord.y, 9.0) < 2.0) colour *= 0.68;
    gl_FragColor = vec4(colour, look.a == ${LOOK.ghost}.0 ? 0.05 : look.a == ${LOOK.tinted}.0 ? 0.09 : 1.0);
  }`;
const EDGE_SHADER = `
  flat varying vec4 look;
  void main() {
    gl_FragColor = vec4(look.rgb * 0.4, look.a == ${LOOK.ghost}.0 ? 0.09 : look.a == ${LOOK.tinted}.0 ? 0.25 : 0.5);
  }`;

// Gives null where the browser has no WebGL.
function createView(canvas, geometry, count) {
  const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
  if (!context) return null;
  const renderer = new THREE.WebGLRenderer({ canvas, context });
  renderer.setClearColor(0xf5f6f8);
  const { bodies, hit, surfaces, edges } = mergedBodies(geometry);
  const rows = Math.ceil(count / LOOKS_WIDTH);
  const texels = new Uint8Array(4 * LOOKS_WIDTH * rows);
  const looks = new THREE.DataTexture(texels, LOOKS_WIDTH, rows);
  const lookOf = (i) => texels[4 * i + 3];
  const material = (fragmentShader, from, to, options) => new THREE.ShaderMaterial({
    vertexShader: VERTEX_SHADER, fragmentShader, side: THREE.DoubleSide, ...options,
    uniforms: { looks: { value: looks }, range: { value: new THREE.Vector2(from, to) } },
  });
  const clear = { transparent: true, depthWrite: false, forceSinglePass: true };
  const behindEdges = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
  const ghosts = new THREE.Mesh(surfaces, material(SURFACE_SHADER, LOOK.ghost, LOOK.tinted, clear));
  const chosen = new THREE.Mesh(surfaces, material(SURFACE_SHADER, LOOK.chosen, LOOK.chosen, { transparent: true }));
  Object.assign(chosen, { renderOrder: 1, onBeforeRender: () => renderer.clearDepth() }); // so that nothing hides it
  const scene = new THREE.Scene().add(
    chosen,
    new THREE.Mesh(surfaces, material(SURFACE_SHADER, LOOK.solid, LOOK.striped, behindEdges)),
    new THREE.LineSegments(edges, material(EDGE_SHADER, LOOK.ghost, LOOK.striped, clear)),
    ghosts);
  const camera = new THREE.PerspectiveCamera(20);
  camera.up.set(0, 0, 1);
  camera.position.set(-0.8, -1.2, 0.55);
  const controls = new THREE.OrbitControls(camera, canvas);
  controls.zoomToCursor = true;
  let waiting = false, moved = false, fitted = LOOK.ghost;

  function draw() {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      const distance = controls.getDistance();
      Object.assign(camera, { near: distance / 30, far: distance * 10 + 500 }).updateProjectionMatrix();
      renderer.render(scene, camera);
    });
  }

  // Fills the picture with the elements that have at least this look.
  function fit(least = LOOK.ghost) {
    const box = new THREE.Box3(), margin = least === LOOK.chosen ? 1 : 0;
    const boxes = bodies.filter((body) => lookOf(body.i) >= least).map((body) => body.box.clone().expandByScalar(margin));
    for (const each of boxes) box.union(each);
    if (box.isEmpty()) return;
    [fitted, moved] = [least, false];
    const back = camera.position.clone().sub(controls.target).normalize();
    const right = camera.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const [centre, p] = [box.getCenter(controls.target), new THREE.Vector3()];
    const slope = Math.tan((camera.fov * Math.PI) / 360) * 0.92;
    let distance = 1;
    const eachCorner = (visit) => {
      for (const { min, max } of boxes) {
        for (let k = 0; k < 8; k++) visit(p.set((k & 1 ? max : min).x, (k & 2 ? max : min).y, (k & 4 ? max : min).z).sub(centre));
      }
    };
    let [low, high] = [Infinity, -Infinity];
    eachCorner(() => ([low, high] = [Math.min(low, p.dot(up)), Math.max(high, p.dot(up))]));
    centre.addScaledVector(up, low + 0.47 * (high - low)); // a little low, since what is near looks larger
    eachCorner(() => {
      const reach = Math.max(Math.abs(p.dot(up)), Math.abs(p.dot(right)) / camera.aspect);
      distance = Math.max(distance, p.dot(back) + reach / slope);
    });
    camera.position.copy(centre).addScaledVector(back, distance);
    controls.update();
    draw();
  }

  function resize() {
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!width || !height) return;
    renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    camera.aspect = width / height;
    if (!moved) fit(fitted);
    draw();
  }

  controls.addEventListener("change", draw);
  controls.addEventListener("start", () => controls.addEventListener("change", noteMove));
  controls.addEventListener("end", () => controls.removeEventListener("change", noteMove));
  const noteMove = () => (moved = true);
  canvas.addEventListener("webglcontextrestored", draw);
  new ResizeObserver(resize).observe(canvas);

  return {
    fit,
    // `styleOf(i)` gives a look and a colour.
    paint(styleOf) {
      ghosts.visible = chosen.visible = false;
      for (const { i } of bodies) {
        const [look, colour] = styleOf(i);
        const rgb = parseInt(colour.slice(1), 16);
        texels.set([rgb >> 16, (rgb >> 8) & 255, rgb & 255, look], 4 * i);
        chosen.visible ||= look === LOOK.chosen;
        ghosts.visible ||= look === LOOK.ghost || look === LOOK.tinted;
      }
      looks.needsUpdate = true;
      draw();
    },
    // What is solid is picked through what is faint.
    pick({ offsetX, offsetY }) {
      const caster = new THREE.Raycaster();
      camera.updateMatrixWorld();
      caster.setFromCamera(new THREE.Vector2((2 * offsetX) / canvas.clientWidth - 1, 1 - (2 * offsetY) / canvas.clientHeight), camera);
      return hit(caster.ray, (i) => lookOf(i) >= LOOK.solid) ?? hit(caster.ray, (i) => lookOf(i) > LOOK.hidden);
    },
  };
}
