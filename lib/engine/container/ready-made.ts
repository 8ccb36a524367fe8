import { diskLoader } from '../files/disk.js';

const folder = diskLoader(new URL('../../../definitions', import.meta.url));
const paths = [...folder.list()].filter((path) => path !== '/schema.json');

/**
 * The text of each file of the ready-made layouts, by its path. build.js ships this value in place of this code,
 * because an application that is bundled or traced is deployed without the folder.
 */
export default Object.fromEntries(paths.map((path) => [path, String(folder.read(path))]));
