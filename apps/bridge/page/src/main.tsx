import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
import { render } from 'preact';
import { App } from './app.js';
import { followBridge } from './bridge/connection.js';
import { followAddressBar } from './shell/address-bar.js';
import './styles/index.css';

document.fonts.add(new FontFace('Inter', `url(${inter})`, { weight: '100 900', display: 'swap' }));
followAddressBar();
followBridge();
render(<App />, document.getElementById('app') as HTMLElement);
