export * from './catalog-files.js';
export * from './file-store.js';
export { DRAFT, FolderStore } from './folder-store.js';
export { openFileStore } from './open.js';
