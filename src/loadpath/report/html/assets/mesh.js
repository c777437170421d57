// Unpacks the bodies into one geometry, in which each vertex knows its element.

// The edges that are not inside a flat or gently curved face, as pairs of vertex numbers.
function creasesOf(points, faces) {
  const count = points.length / 3;
  const firstAt = new Map();
  const welded = Uint32Array.from({ length: count }, (_, v) => {
    const key = (points[3 * v] * 65536 + points[3 * v + 1]) * 65536 + points[3 * v + 2];
    if (!firstAt.has(key)) firstAt.set(key, v);
    return firstAt.get(key);
  });
  const open = new Map();
  const [a, b] = [new THREE.Vector3(), new THREE.Vector3()];
  for (let f = 0; f < faces.length; f += 3) {
    a.fromArray(points, 3 * faces[f]);
    b.fromArray(points, 3 * faces[f + 1]).sub(a);
    const normal = new THREE.Vector3().fromArray(points, 3 * faces[f + 2]).sub(a).cross(b).normalize();
    for (let k = 0; k < 3; k++) {
      const u = welded[faces[f + k]], v = welded[faces[f + ((k + 1) % 3)]];
      const key = Math.min(u, v) * count + Math.max(u, v);
      if (open.has(key) && Math.abs(open.get(key).dot(normal)) > 0.85) open.delete(key);
      else open.set(key, normal);
    }
  }
  return [...open.keys()].flatMap((key) => [Math.floor(key / count), key % count]);
}

function mergedBodies({ vertices, faces, sizes, placed }) {
  const allPoints = new Uint16Array(bytesOf(vertices).buffer);
  const allFaces = new Uint32Array(bytesOf(faces).buffer);
  let p = 0, f = 0;
  const shapes = sizes.map(([pointCount, faceCount]) => {
    const shape = { points: allPoints.subarray(p, (p += pointCount)), faces: allFaces.subarray(f, (f += faceCount)) };
    return { ...shape, edges: creasesOf(shape.points, shape.faces) };
  });
  const total = (part) => placed.reduce((sum, [, shape]) => sum + shapes[shape][part].length, 0);
  const position = new Float32Array(total("points"));
  const owner = new Float32Array(position.length / 3);
  const triangles = new Uint32Array(total("faces"));
  const lines = new Uint32Array(total("edges"));
  let v = 0, t = 0, l = 0;
  const bodies = placed.map(([i, k, step, ...corner]) => {
    const shape = shapes[k];
    const end = v + shape.points.length / 3;
    shape.points.forEach((x, n) => (position[3 * v + n] = (corner[n % 3] + x * step) / 1000));
    owner.fill(i, v, end);
    const body = { i, from: t, to: t + shape.faces.length, box: new THREE.Box3().setFromArray(position.subarray(3 * v, 3 * end)) };
    for (const n of shape.faces) triangles[t++] = v + n;
    for (const n of shape.edges) lines[l++] = v + n;
    v = end;
    return body;
  });
  const [positions, owners] = [new THREE.BufferAttribute(position, 3), new THREE.BufferAttribute(owner, 1)];
  const geometry = (index) => new THREE.BufferGeometry()
    .setAttribute("position", positions).setAttribute("owner", owners).setIndex(new THREE.BufferAttribute(index, 1));

  // The nearest of the chosen bodies that the ray meets.
  function hit(ray, chosen) {
    const [a, b, c, point] = [0, 1, 2, 3].map(() => new THREE.Vector3());
    const corner = (target, n) => target.fromArray(position, 3 * triangles[n]);
    let found = null, nearest = Infinity;
    for (const body of bodies) {
      if (!chosen(body.i) || !ray.intersectsBox(body.box)) continue;
      for (let n = body.from; n < body.to; n += 3) {
        if (!ray.intersectTriangle(corner(a, n), corner(b, n + 1), corner(c, n + 2), false, point)) continue;
        const distance = point.distanceTo(ray.origin);
        if (distance < nearest) [found, nearest] = [body.i, distance];
      }
    }
    return found;
  }

  return { bodies, hit, surfaces: geometry(triangles), edges: geometry(lines) };
}

// By element: the lowest and the highest x, y and z, in millimetres.
function boxesOf({ vertices, sizes, placed }) {
  const points = new Uint16Array(bytesOf(vertices).buffer);
  let p = 0;
  const extents = sizes.map(([count]) => points.subarray(p, (p += count)).reduce((most, x, n) => ((most[n % 3] = Math.max(most[n % 3], x)), most), [0, 0, 0]));
  return new Map(placed.map(([i, k, step, ...corner]) => [i, [...corner, ...corner.map((x, n) => x + step * extents[k][n])]]));
}
