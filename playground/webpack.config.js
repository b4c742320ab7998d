import fs from 'node:fs'
import path from 'node:path'
import CopyPlugin from 'copy-webpack-plugin'
import fluent from 'fluent-inline/webpack'
import HtmlPlugin from 'html-webpack-plugin'
import CssPlugin from 'mini-css-extract-plugin'
import { VueLoaderPlugin } from 'vue-loader'
import webpack from 'webpack'

const page = path.join(import.meta.dirname, 'index.html')

export default {
  context: import.meta.dirname,
  mode: 'production',
  entry: './src/main.js',
  output: {
    path: path.join(import.meta.dirname, 'dist'),
    publicPath: '/',
    filename: 'assets/[name]-[contenthash:8].js',
    clean: true,
  },
  module: {
    rules: [
      { test: /\.vue$/, loader: 'vue-loader' },
      { test: /\.css$/, use: [CssPlugin.loader, 'css-loader'] },
    ],
  },
  plugins: [
    fluent(),
    new VueLoaderPlugin(),
    new HtmlPlugin({
      // The page is Vite's too, which finds the entry in it.
      templateContent: () => fs.readFileSync(page, 'utf8').replace(/<script.*<\/script>/, ''),
    }),
    new CssPlugin({ filename: 'assets/[name]-[contenthash:8].css' }),
    new CopyPlugin({ patterns: ['public'] }),
    new webpack.DefinePlugin({
      __VUE_OPTIONS_API__: false,
      __VUE_PROD_DEVTOOLS__: false,
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
    }),
  ],
  devServer: { historyApiFallback: true },
}
