/** The in-sphere determinant, positive inside. Each of four rows has a corner's offset from the point, and its lift. */
export function liftedDeterminant(rows: Float64Array): number {
  const ax = rows[0],
    ay = rows[1],
    az = rows[2],
    bx = rows[4],
    by = rows[5],
    bz = rows[6];
  const cx = rows[8],
    cy = rows[9],
    cz = rows[10],
    dx = rows[12],
    dy = rows[13],
    dz = rows[14];
  const ab = ax * by - bx * ay,
    ac = ax * cy - cx * ay,
    ad = ax * dy - dx * ay;
  const bc = bx * cy - cx * by,
    bd = bx * dy - dx * by,
    cd = cx * dy - dx * cy;
  return (
    rows[3] * (bz * cd - cz * bd + dz * bc) -
    rows[7] * (az * cd - cz * ad + dz * ac) +
    rows[11] * (az * bd - bz * ad + dz * ab) -
    rows[15] * (az * bc - bz * ac + cz * ab)
  );
}
