# From the repository's root: docker build -f infra/Dockerfile -t parkett .

FROM node:22-bookworm-slim AS build
USER node
WORKDIR /home/node/parkett
COPY --chown=node:node . .
RUN npm run build
# Once more, with only the libraries that dist/ imports, at the lock file's versions.
RUN rm -rf node_modules \
  && npx --yes "$(node -p "require('./package.json').packageManager")" install \
  --filter parkett --prod --frozen-lockfile --ignore-scripts

FROM node:22-bookworm-slim
COPY --from=build /home/node/parkett/node_modules /opt/parkett/node_modules
COPY --from=build /home/node/parkett/dist /opt/parkett/dist
COPY --from=build /home/node/parkett/package.json /home/node/parkett/LICENSE /opt/parkett/
RUN ln -s /opt/parkett/dist/parkett.js /usr/local/bin/parkett \
  && install -d -o 1000 -g 1000 -m 700 /data
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
ENV PARKETT_HOST=0.0.0.0 PARKETT_DATA_DIR=/data
# HTTP and WebSocket, metrics and health, FIX, and market data.
EXPOSE 7400 9464 9878 9911 9940
ENTRYPOINT ["parkett"]
CMD ["up"]
