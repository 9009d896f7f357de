export { MAX_OPEN_PER_MEMBER } from './common/register.js';
export { EnlightDesk } from './enlight/enlight-desk.js';
export { TesDesk } from './tes/tes-desk.js';
